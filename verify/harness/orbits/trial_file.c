#include "harness/orbits/trial_file.h"

#include "io/assignment.h"
#include "io/files.h"
#include "io/number.h"
#include "oracles/nodes.h"

#include <string.h>

enum { FORMAT = 1, MAX_REPLAY_BYTES = 16 << 20, ORBIT_VALUES = 10 };

static const char *const field_keys[FIELD_COUNT] = {"grad_phi", "a_old", "a_new", "u"};

static void write_values(FILE *file, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        fprintf(file, "%s%s", i ? " " : "  ", number_format(values[i]).text);
}

bool trial_save(const trial *input, const char *driver, const char *remark, const char *path,
                oc_error *error) {
    draft out;
    if (!draft_open(&out, path, error)) return false;
    fprintf(out.file, "# %s\nreplay_format = %d\ndriver = %s\ndegree = %d\n", remark, FORMAT,
            driver, input->degree);
    if (input->n[0]) fprintf(out.file, "mesh = %d %d %d\n", input->n[0], input->n[1], input->n[2]);
    fputs("# start and shift in cells, velocity, charge\n", out.file);
    for (const trial_orbit *o = input->orbit; o < input->orbit + input->count; o++) {
        fputs("orbit =", out.file);
        write_values(out.file, o->path.start, 3);
        write_values(out.file, o->path.shift, 3);
        write_values(out.file, o->velocity, 3);
        write_values(out.file, &o->charge, 1);
        fputc('\n', out.file);
    }
    fputs("# node and value; the rest is zero\n", out.file);
    for (int f = 0; f < FIELD_COUNT; f++)
        for (size_t g = 0; g < node_count(input->n); g++) {
            if (length_1(&input->field[f][3 * g]) == 0) continue;
            int index[3];
            node_indices(input->n, g, index);
            fprintf(out.file, "%s = %d %d %d", field_keys[f], index[0], index[1], index[2]);
            write_values(out.file, &input->field[f][3 * g], 3);
            fputc('\n', out.file);
        }
    fputs("end = true\n", out.file);
    return draft_finish(&out, error);
}

static bool split_words(char *text, char **words, size_t count, oc_error *error) {
    size_t found = 0;
    char *rest;
    for (char *word = strtok_r(text, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest))
        if (found++ < count) words[found - 1] = text_trim(word);
    return found == count || refuse(error, "found %zu values; expected %zu", found, count);
}

static bool read_reals(char *const *words, size_t count, double limit, double *out,
                       oc_error *error) {
    for (size_t i = 0; i < count; i++)
        if (!number_read_real(words[i], -limit, limit, &out[i], error)) return false;
    return true;
}

static bool read_int(const char *word, int low, int high, int *out, oc_error *error) {
    long value = 0;
    const bool valid = number_read_integer(word, low, high, &value, error);
    *out = (int)value;
    return valid;
}

static bool read_mesh(char *text, trial *t, oc_error *error) {
    char *words[3];
    if (t->n[0]) return refuse(error, "found a second mesh; expected one");
    if (!split_words(text, words, 3, error)) return false;
    for (int a = 0; a < 3; a++)
        if (!read_int(words[a], 1, TRIAL_MAX_AXIS, &t->n[a], error)) return false;
    return node_count(t->n) <= TRIAL_MAX_NODES ||
           refuse(error, "found %zu nodes; expected at most %d", node_count(t->n), TRIAL_MAX_NODES);
}

static bool read_orbit(char *text, trial *t, oc_error *error) {
    char *words[ORBIT_VALUES];
    if (t->count == TRIAL_MAX_ORBITS)
        return refuse(error, "found another orbit; expected at most %d", TRIAL_MAX_ORBITS);
    trial_orbit *o = &t->orbit[t->count++];
    return split_words(text, words, ORBIT_VALUES, error) &&
           read_reals(words, 3, TRIAL_MAX_REACH + (t->n[0] ? TRIAL_MAX_AXIS : 0), o->path.start,
                      error) &&
           read_reals(words + 3, 3, TRIAL_MAX_REACH, o->path.shift, error) &&
           read_reals(words + 6, 3, 1e100, o->velocity, error) &&
           read_reals(words + 9, 1, 1e100, &o->charge, error);
}

static bool read_node(char *text, trial *t, double *field, oc_error *error) {
    char *words[6];
    int index[3];
    if (!t->n[0]) return refuse(error, "found a field value; expected the mesh first");
    if (!split_words(text, words, 6, error)) return false;
    for (int a = 0; a < 3; a++)
        if (!read_int(words[a], 0, t->n[a] - 1, &index[a], error)) return false;
    return read_reals(words + 3, 3, 1e100,
                      field + 3 * node_index(t->n, index[0], index[1], index[2]), error);
}

typedef struct {
    trial *out;
    driver_name *driver;
    int format;
    bool ended;
} replay_parser;

static bool read_line(replay_parser *r, char *line, oc_error *error) {
    assignment given;
    if (!assignment_split(line, true, &given, error)) return false;
    const char *key = given.key;
    if (!key) return true;
    if (!strcasecmp(key, "replay_format"))
        return read_int(given.value, 1, FORMAT, &r->format, error);
    if (!r->format) return refuse(error, "found \"%.60s\"; expected replay_format first", key);
    if (!strcasecmp(key, "degree"))
        return read_int(given.value, 1, OC_MAX_DEGREE, &r->out->degree, error);
    if (!strcasecmp(key, "mesh")) return read_mesh(given.value, r->out, error);
    if (!strcasecmp(key, "orbit")) return read_orbit(given.value, r->out, error);
    for (int f = 0; f < FIELD_COUNT; f++)
        if (!strcasecmp(key, field_keys[f]))
            return read_node(given.value, r->out, r->out->field[f], error);
    if (!strcasecmp(key, "driver"))
        snprintf(r->driver->text, sizeof r->driver->text, "%s", given.value);
    else if (!strcasecmp(key, "end"))
        r->ended = true;
    else
        return refuse(error, "found \"%.60s\"; expected a key of a replay file", key);
    return true;
}

bool trial_load(const char *path, trial *out, driver_name *driver, oc_error *error) {
    memset(out, 0, sizeof *out);
    *driver = (driver_name){""};
    text_reader *text = text_open(path, MAX_REPLAY_BYTES, error);
    if (!text) return false;
    replay_parser r = {.out = out, .driver = driver};
    char *line;
    read_result result;
    while ((result = text_next_line(text, &line, error)) == READ_OK && read_line(&r, line, error))
        continue;
    if (result == READ_OK) error_add_context(error, "%s:%ld", path, text_line_number(text));
    text_close(text);
    if (result != READ_END) return false;
    const bool has_mesh = out->n[0] || !strcmp(driver->text, "yee"); /* which makes its own */
    /* A file cut short would lose field values, and with them the failure. */
    return (r.ended && *driver->text && out->degree && has_mesh && out->count) ||
           refuse(error, "%s: the file is incomplete; expected driver, degree, mesh, orbit and end",
                  path);
}

static void append_triple(char *text, size_t size, const char *name, const double v[3]) {
    append(text, size, ", %s (%s, %s, %s)", name, number_format(v[0]).text,
           number_format(v[1]).text, number_format(v[2]).text);
}

void orbit_describe(int degree, const int n[3], const oc_orbit *orbit, char *text, size_t size) {
    append(text, size, "degree %d, mesh %dx%dx%d", degree, n[0], n[1], n[2]);
    append_triple(text, size, "start", orbit->start);
    append_triple(text, size, "shift", orbit->shift);
}

void trial_describe(const trial *input, char *text, size_t size) {
    orbit_describe(input->degree, input->n, &input->orbit[0].path, text, size);
    append_triple(text, size, "velocity", input->orbit[0].velocity);
    append(text, size, ", charge %s", number_format(input->orbit[0].charge).text);
    if (input->count > 1) append(text, size, ", and %zu more orbits", input->count - 1);
}
