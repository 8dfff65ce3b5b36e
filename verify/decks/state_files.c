#include "decks/state_files.h"

#include "decks/memory.h"
#include "decks/particle_file.h"
#include "io/digits.h"
#include "io/table_reader.h"
#include "oracles/nodes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { INDICES = 3 };

static const struct {
    const char *name;
    level_field field;
    size_t component;
} columns[] = {{"rho", LEVEL_RHO, 0}, {"phi", LEVEL_PHI, 0}, {"psi", LEVEL_PSI, 0},
               {"Ax", LEVEL_A, 0},    {"Ay", LEVEL_A, 1},    {"Az", LEVEL_A, 2},
               {"Ux", LEVEL_U, 0},    {"Uy", LEVEL_U, 1},    {"Uz", LEVEL_U, 2}};

static double *value_of(const time_level *level, size_t column, size_t node) {
    const level_field f = columns[column].field;
    return &level->field[f][level_components(f) * node + columns[column].component];
}

typedef struct {
    table_reader *in;
    file_path path;
    int n[3], index_column[INDICES], column[COUNT_OF(columns)];
    long least[INDICES], most[INDICES]; /* of the indices so far */
    bool *seen;
    digit_census digits;
} field_reader;

/* Reads one row of a file of fields. A node that is off the deck's mesh is skipped here, so that
 * the later message can give the file's whole extent. */
static bool read_node(field_reader *r, time_level *out, oc_error *error) {
    long index[INDICES];
    bool on_mesh = true;
    for (int a = 0; a < INDICES; a++) {
        double value = 0;
        if (r->index_column[a] != NO_COLUMN &&
            !table_reader_finite(r->in, r->index_column[a], &value, error))
            return false;
        if (value != floor(value) || fabs(value) > (double)OC_MAX_NODES)
            return refuse(error, "%s:%ld: column %c: found %.15g; expected the index of a node",
                          r->path.text, table_reader_line(r->in), "ijk"[a], value);
        index[a] = (long)value;
        r->least[a] = index[a] < r->least[a] ? index[a] : r->least[a];
        r->most[a] = index[a] > r->most[a] ? index[a] : r->most[a];
        on_mesh = on_mesh && index[a] >= 0 && index[a] < r->n[a];
    }
    if (!on_mesh) return true;
    const size_t node = node_index(r->n, (int)index[0], (int)index[1], (int)index[2]);
    if (r->seen[node])
        return refuse(error, "%s:%ld: found node (%ld, %ld, %ld) again; expected each node once",
                      r->path.text, table_reader_line(r->in), index[0], index[1], index[2]);
    r->seen[node] = true;
    for (size_t c = 0; c < COUNT_OF(columns); c++) {
        if (r->column[c] == NO_COLUMN) continue;
        if (!table_reader_finite(r->in, r->column[c], value_of(out, c, node), error)) return false;
        digits_count(&r->digits, table_reader_cell(r->in, r->column[c]), *value_of(out, c, node));
    }
    return true;
}

static bool covers_mesh(const field_reader *r, size_t nodes, oc_error *error) {
    const long *least = r->least, *most = r->most;
    if (most[0] < least[0])
        return refuse(error, "%s: found a header only; expected a row for each node", r->path.text);
    for (int a = 0; a < INDICES; a++)
        if (least[a] != 0 || most[a] != r->n[a] - 1)
            return refuse(error,
                          "%s: found nodes from (%ld, %ld, %ld) to (%ld, %ld, %ld); expected the "
                          "deck's mesh of %dx%dx%d, with indices from 0",
                          r->path.text, least[0], least[1], least[2], most[0], most[1], most[2],
                          r->n[0], r->n[1], r->n[2]);
    for (size_t g = 0; g < nodes; g++) {
        int index[3];
        node_indices(r->n, g, index);
        if (!r->seen[g])
            return refuse(error, "%s: node (%d, %d, %d) is missing", r->path.text, index[0],
                          index[1], index[2]);
    }
    return true;
}

/* Whether the file has this column, under its own name or under one that may have been meant for
 * it, such as A_y. */
static bool seems_given(const table_reader *in, const char *name) {
    for (int c = 0; c < table_reader_columns(in); c++)
        if (!strcasecmp(text_plain_name(table_reader_name(in, c)).text, name)) return true;
    return false;
}

/* Finds the columns of a file of fields. Along an axis of one node, a code may have no index, and
 * no component of A and U. */
static bool find_columns(field_reader *r, oc_error *error) {
    enum { ALL = INDICES + COUNT_OF(columns), FIRST_A = 3, FIRST_U = 6 };
    const char *names[ALL] = {"i", "j", "k"};
    int found[ALL];
    char absent[64] = "";
    for (size_t c = 0; c < COUNT_OF(columns); c++) names[INDICES + c] = columns[c].name;
    for (size_t i = 0; i < ALL; i++) found[i] = NO_COLUMN;
    for (int a = 0; a < INDICES; a++) {
        const char **potential = &names[INDICES + FIRST_A + a],
                   **rate = &names[INDICES + FIRST_U + a];
        if (r->n[a] > 1) continue;
        if (table_reader_find(r->in, names[a]) == NO_COLUMN) names[a] = NULL;
        if (seems_given(r->in, *potential) || seems_given(r->in, *rate)) continue;
        APPEND(absent, "%s%s, %s", *absent ? ", " : "", *potential, *rate);
        *potential = *rate = NULL;
    }
    if (!table_reader_require_all(r->in, names, ALL, found, error)) return false;
    memcpy(r->index_column, found, sizeof r->index_column);
    memcpy(r->column, found + INDICES, sizeof r->column);
    if (*absent) notice("%s: absent, and taken as 0: %s", r->path.text, absent);
    return true;
}

static bool read_nodes(field_reader *r, time_level *out, oc_error *error) {
    if (!find_columns(r, error)) return false;
    for (int a = 0; a < INDICES; a++) {
        r->least[a] = OC_MAX_NODES;
        r->most[a] = -OC_MAX_NODES;
    }
    read_result result;
    while ((result = table_reader_next(r->in, error)) == READ_OK)
        if (!read_node(r, out, error)) return false;
    out->of_fields = digits_precision(&r->digits);
    return result == READ_END && covers_mesh(r, out->nodes, error);
}

static bool read_fields(const char *folder, const oc_mesh *mesh, time_level *out, oc_error *error) {
    field_reader r = {.path = path_join(folder, "fields.csv"),
                      .n = {mesh->n[0], mesh->n[1], mesh->n[2]},
                      .seen = calloc(out->nodes, sizeof(bool))};
    if (!r.seen) return out_of_memory(error);
    r.in = table_reader_open(r.path.text, "rho", error);
    const bool read = r.in && read_nodes(&r, out, error);
    table_reader_close(r.in);
    free(r.seen);
    return read;
}

bool state_read(const char *folder, const deck *settings, time_level *out, oc_error *error) {
    const oc_mesh mesh = deck_solver_settings(settings).mesh;
    *out = (time_level){0};
    if (!file_is_folder(folder))
        return refuse(error,
                      "%.1024s: found %s; expected a folder with particles.csv and fields.csv",
                      folder, file_exists(folder) ? "a file" : "nothing");
    if (!memory_admits_run(settings, 1, error)) return false;
    if (!level_create(out, 0, node_count(mesh.n))) return out_of_memory(error);
    state_note note;
    if (!state_note_read(folder, &note, error) ||
        !state_note_fits_deck(folder, &note, settings, error))
        return false;
    out->step = note.step;
    out->time = isnan(note.time) ? (double)note.step * settings->dt : note.time;
    return read_fields(folder, &mesh, out, error) &&
           particle_file_read(path_join(folder, "particles.csv").text, settings, true, out,
                              error) &&
           state_note_fits_particles(folder, &note, out->count, error);
}

bool state_sort(const char *folder, time_level *level, oc_error *error) {
    if (!level_sort(level)) return out_of_memory(error);
    for (size_t i = 1; level->numbers && i < level->count; i++)
        if (level->numbers[i] == level->numbers[i - 1])
            return refuse(error,
                          "%s: found particle " PARTICLE_NUMBER " twice; expected each number once",
                          path_join(folder, "particles.csv").text, level->numbers[i]);
    return true;
}

/* Writes numbers with seventeen digits, which always read back exactly. That is much quicker than
 * finding the fewest digits that do. */
static void write_values(FILE *file, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) fprintf(file, ",%.17g", values[i]);
}

static bool write_particles(const char *folder, const deck *settings, const time_level *level,
                            oc_error *error) {
    draft out;
    if (!draft_open(&out, path_join(folder, "particles.csv").text, error)) return false;
    fprintf(out.file, "%s\n", particle_header(settings));
    for (size_t i = 0; i < level->count; i++) {
        double values[MOST_PARTICLE_VALUES];
        fprintf(out.file, PARTICLE_NUMBER, level_number(level, i));
        write_values(out.file, values, particle_values(settings, &level->particles[i], values));
        fputc('\n', out.file);
    }
    return draft_finish(&out, error);
}

static bool write_fields(const char *folder, const oc_mesh *mesh, const time_level *level,
                         state_extras extras, oc_error *error) {
    char terms[128] = "";
    for (size_t i = 0; extras.e && i < STATE_TERMS; i++) APPEND(terms, ",%.2g", extras.terms[i]);
    draft out;
    if (!draft_open(&out, path_join(folder, "fields.csv").text, error)) return false;
    fputs("i,j,k", out.file);
    for (size_t c = 0; c < COUNT_OF(columns); c++) fprintf(out.file, ",%s", columns[c].name);
    fputs(extras.e ? ",Ex,Ey,Ez,Bx,By,Bz,rho_terms,phi_terms,psi_terms,A_terms,E_terms,B_terms\n"
                   : "\n",
          out.file);
    for (size_t g = 0; g < level->nodes; g++) {
        int index[3];
        node_indices(mesh->n, g, index);
        fprintf(out.file, "%d,%d,%d", index[0], index[1], index[2]);
        for (size_t c = 0; c < COUNT_OF(columns); c++)
            write_values(out.file, value_of(level, c, g), 1);
        if (extras.e) {
            write_values(out.file, extras.e + 3 * g, 3);
            write_values(out.file, extras.b + 3 * g, 3);
            fputs(terms, out.file);
        }
        fputc('\n', out.file);
    }
    return draft_finish(&out, error);
}

bool state_write(const char *folder, const deck *settings, const time_level *level,
                 state_extras extras, oc_error *error) {
    const oc_mesh mesh = deck_solver_settings(settings).mesh;
    return folder_create(folder, error) && write_particles(folder, settings, level, error) &&
           (!level->nodes || write_fields(folder, &mesh, level, extras, error)) &&
           state_note_write(folder, settings, level, error);
}
