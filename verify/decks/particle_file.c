#include "decks/particle_file.h"

#include "decks/memory.h"
#include "io/digits.h"
#include "io/fixed_string.h"
#include "io/number.h"
#include "io/table_reader.h"
#include "oracles/level_view.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { COLUMN_X = 0, COLUMN_V = 3, COLUMN_Q = 6, COLUMN_M, PARTICLE_COLUMNS };

typedef const char *const name_list[PARTICLE_COLUMNS];
static name_list with_v = {"x", "y", "z", "vx", "vy", "vz", "q", "m"},
                 with_u = {"x", "y", "z", "ux", "uy", "uz", "q", "m"};

static bool particle_columns_give_u(const table_reader *in) {
    for (int i = COLUMN_V; i < COLUMN_Q; i++)
        if (table_reader_find(in, with_u[i]) != NO_COLUMN) return true;
    return false;
}

/* Whether a column's name means nothing to this reader. A column of v beside one of u is known,
 * although it is not used. */
static bool is_unknown(const table_reader *in, name_list names, const char *name) {
    for (size_t i = 0; i < PARTICLE_COLUMNS; i++)
        if (!strcasecmp(name, names[i]) ||
            (!strcasecmp(name, with_v[i]) && table_reader_find(in, names[i]) != NO_COLUMN))
            return false;
    return *name && strcasecmp(name, "particle") != 0;
}

/* Whether an unknown column may have been meant for the wanted one. It may differ by one letter, or
 * have the name that another code gives that quantity. */
static bool may_be_meant_for(const char *unknown, name_list names, int wanted) {
    const short_text plain = text_plain_name(unknown);
    const int axis = wanted % 3;
    const bool is_other_vector =
        strlen(plain.text) == 2 && strchr(wanted < COLUMN_V ? "abefjuv" : "abefj", plain.text[0]);
    if (!is_other_vector && strpbrk(plain.text, names[wanted]) &&
        text_distance(plain.text, names[wanted]) <= 1)
        return true;
    const char *stems = wanted < COLUMN_V ? "x r pos position coord particleposition"
                                          : "v u p vel velocity mom momentum particlemomentum";
    while (*stems) {
        const short_text stem = text_take_word(&stems);
        if (!strcmp(plain.text, formatted("%s%c", stem.text, "xyz"[axis]).text) ||
            !strcmp(plain.text, formatted("%c%s", "xyz"[axis], stem.text).text) ||
            !strcmp(plain.text, formatted("%s%d", stem.text, axis + 1).text) ||
            (axis == 0 && !strcmp(plain.text, stem.text)))
            return true;
    }
    return false;
}

static bool may_be_absent(const table_reader *in, const char *path, name_list names, int wanted,
                          oc_error *error) {
    for (int c = 0; c < table_reader_columns(in); c++)
        if (is_unknown(in, names, table_reader_name(in, c)) &&
            may_be_meant_for(table_reader_name(in, c), names, wanted))
            return refuse(error,
                          "%s: found the unknown column \"%.60s\"; expected one named \"%s\". "
                          "Rename it if that is what it holds, or else add a column %s of zeros",
                          path, table_reader_name(in, c), names[wanted], names[wanted]);
    return true;
}

/* Finds the columns of a particle file. With `gives_u`, ux, uy and uz stand in place of the
 * velocity. A coordinate or velocity that is absent gets NO_COLUMN, and stands for 0. That is an
 * error if some unknown column may have been meant for it. */
static bool particle_columns_find(const table_reader *in, const char *path, bool gives_u,
                                  int columns[PARTICLE_COLUMNS], oc_error *error) {
    const char *const *names = gives_u ? with_u : with_v;
    char absent[32] = "", ignored[256] = "";
    bool has_any = false;
    for (int i = COLUMN_X; i < COLUMN_Q; i++) {
        columns[i] = table_reader_find(in, names[i]);
        has_any = has_any || columns[i] != NO_COLUMN;
    }
    const size_t first = has_any ? COLUMN_Q : COLUMN_X;
    if (!table_reader_require_all(in, names + first, PARTICLE_COLUMNS - first, columns + first,
                                  error))
        return false;
    for (int i = COLUMN_X; i < COLUMN_Q; i++) {
        if (columns[i] != NO_COLUMN) continue;
        if (!may_be_absent(in, path, names, i, error)) return false;
        APPEND(absent, "%s%s", *absent ? ", " : "", names[i]);
    }
    for (int c = 0; c < table_reader_columns(in); c++)
        if (is_unknown(in, names, table_reader_name(in, c)))
            APPEND(ignored, "%s%s", *ignored ? ", " : "", table_reader_name(in, c));
    if (*absent) notice("%s: absent, and taken as 0: %s", path, absent);
    if (*ignored)
        notice("%s: ignored columns: %s (q and m are those of a whole macroparticle)", path,
               ignored);
    return true;
}

const char *particle_header(const deck *settings) {
    return settings->relativistic ? "particle,x,y,z,vx,vy,vz,q,m,ux,uy,uz"
                                  : "particle,x,y,z,vx,vy,vz,q,m";
}

static double gamma_of(const deck *settings, const level_particle *p) {
    return level_gamma(
        &(method_settings){.kappa = settings->c, .relativistic = settings->relativistic}, p);
}

size_t particle_values(const deck *settings, const level_particle *p,
                       double values[MOST_PARTICLE_VALUES]) {
    const double gamma = gamma_of(settings, p);
    for (int a = 0; a < 3; a++) {
        values[COLUMN_X + a] = p->x[a];
        values[COLUMN_V + a] = p->v[a] / gamma;
        values[PARTICLE_COLUMNS + a] = p->v[a];
    }
    values[COLUMN_Q] = p->q;
    values[COLUMN_M] = p->m;
    return settings->relativistic ? MOST_PARTICLE_VALUES : PARTICLE_COLUMNS;
}

bool particle_take_velocity(const deck *settings, level_particle *p, particle_number label,
                            oc_error *error) {
    if (!settings->relativistic) return true;
    const double c = settings->c, speed = hypot(hypot(p->v[0], p->v[1]), p->v[2]);
    if (speed >= c)
        return refuse(error,
                      "particle " PARTICLE_NUMBER
                      " has the speed %.15g; expected less than c = %.15g in a "
                      "relativistic run",
                      label, speed, c);
    for (int a = 0; a < 3; a++) p->v[a] *= c / sqrt((c - speed) * (c + speed));
    return true;
}

typedef struct {
    table_reader *in;
    const char *path;
    int columns[PARTICLE_COLUMNS], number_column;
    const deck *settings;
    bool keeps_numbers, gives_u;
    int velocity_columns[3]; /* beside u */
    digit_census velocity_digits;
    struct {
        double error, speed; /* of v against u / gamma, where it is largest beside the speed */
        long line;
    } velocity_check;
    size_t capacity;
    digit_census digits;
    double last_number; /* NAN unless the numbers so far rise from 0, as a sample's do */
} particle_reader;

static bool read_number(particle_reader *r, time_level *out, oc_error *error) {
    if (r->number_column == NO_COLUMN) return true;
    double value;
    if (r->keeps_numbers) {
        const char *text = table_reader_cell(r->in, r->number_column);
        if (!table_reader_finite(r->in, r->number_column, &value, error)) return false;
        const particle_number whole = out->numbers[out->count] = number_in_full(text, value);
        return (whole == floorl(whole) && whole >= -0x1p63L && whole < 0x1p64L) ||
               refuse(
                   error,
                   "%s:%ld: column particle: found \"%.60s\"; expected a whole number of 64 bits",
                   r->path, table_reader_line(r->in), text);
    }
    const bool rises = table_reader_number(r->in, r->number_column, &value) &&
                       (out->count ? value > r->last_number : value == 0);
    r->last_number = rises ? value : NAN;
    return true;
}

static void compare_velocity(particle_reader *r, const level_particle *p) {
    const double gamma = gamma_of(r->settings, p),
                 speed = hypot(hypot(p->v[0], p->v[1]), p->v[2]) / gamma;
    for (int a = 0; a < 3; a++) {
        double v;
        if (r->velocity_columns[a] == NO_COLUMN ||
            !table_reader_number(r->in, r->velocity_columns[a], &v))
            continue;
        digits_count(&r->velocity_digits, table_reader_cell(r->in, r->velocity_columns[a]), v);
        const double off = fabs(v - p->v[a] / gamma);
        if (off == 0 || (r->velocity_check.line &&
                         off * r->velocity_check.speed <= r->velocity_check.error * speed))
            continue;
        r->velocity_check.error = off;
        r->velocity_check.speed = speed;
        r->velocity_check.line = table_reader_line(r->in);
    }
}

/* Warns if the file's v is not its u / gamma, since someone who edits v in a saved state may not
 * know that only u is used. Numbers in no fixed format may have been rounded by hand, so they need
 * only agree to three digits. */
static void warn_if_velocities_disagree(const particle_reader *r, precision of_u) {
    const precision of_v = digits_precision(&r->velocity_digits);
    const double speed = r->velocity_check.speed;
    const double allowed = uncertainty(of_u, speed) + uncertainty(of_v, speed) +
                           (of_v.absolute > 0 ? 0 : 5e-3 * speed);
    if (r->velocity_check.error > allowed)
        notice("warning: %s:%ld: v and u disagree: v is off from u / gamma by %.3g, for c = %.15g. "
               "Only u is used; remove its columns to use v",
               r->path, r->velocity_check.line, r->velocity_check.error, r->settings->c);
}

static bool read_particle(particle_reader *r, time_level *out, oc_error *error) {
    double v[PARTICLE_COLUMNS] = {0};
    for (size_t i = 0; i < PARTICLE_COLUMNS; i++) {
        if (r->columns[i] == NO_COLUMN) continue;
        if (!table_reader_finite(r->in, r->columns[i], &v[i], error)) return false;
        if (i < COLUMN_Q) digits_count(&r->digits, table_reader_cell(r->in, r->columns[i]), v[i]);
    }
    if (v[COLUMN_M] <= 0)
        return refuse(error, "%s:%ld: column m: found \"%.60s\"; expected a mass above 0", r->path,
                      table_reader_line(r->in), table_reader_cell(r->in, r->columns[COLUMN_M]));
    if (!read_number(r, out, error)) return false;
    level_particle *p = &out->particles[out->count];
    *p = (level_particle){
        .x = {v[0], v[1], v[2]}, .v = {v[3], v[4], v[5]}, .q = v[COLUMN_Q], .m = v[COLUMN_M]};
    const particle_number label = level_number(out, out->count++);
    if (r->gives_u) compare_velocity(r, p);
    return r->gives_u || particle_take_velocity(r->settings, p, label, error) ||
           error_add_context(error, "%s:%ld", r->path, table_reader_line(r->in));
}

static bool make_room(particle_reader *r, const deck *settings, time_level *out, oc_error *error) {
    if (out->count < r->capacity) return true;
    if (!memory_admits_run(settings, (double)out->count + 1, error)) return false;
    r->capacity += r->capacity / 2 + 1024;
    level_particle *particles = realloc(out->particles, r->capacity * sizeof *particles);
    if (!particles) return out_of_memory(error);
    out->particles = particles;
    if (r->number_column == NO_COLUMN || !r->keeps_numbers) return true;
    particle_number *numbers = realloc(out->numbers, r->capacity * sizeof *numbers);
    if (!numbers) return out_of_memory(error);
    out->numbers = numbers;
    return true;
}

static bool read_rows(particle_reader *r, const deck *settings, time_level *out, oc_error *error) {
    r->gives_u = settings->relativistic && particle_columns_give_u(r->in);
    if (!particle_columns_find(r->in, r->path, r->gives_u, r->columns, error)) return false;
    for (int a = 0; a < 3; a++) {
        out->lacks_axis[a] = r->columns[COLUMN_X + a] == NO_COLUMN;
        r->velocity_columns[a] = table_reader_find(r->in, (const char[]){'v', "xyz"[a], '\0'});
        out->lacks_velocity[a] = r->columns[COLUMN_V + a] == NO_COLUMN;
    }
    read_result result;
    while ((result = table_reader_next(r->in, error)) == READ_OK)
        if (!make_room(r, settings, out, error) || !read_particle(r, out, error)) return false;
    if (result == READ_FAILED) return false;
    if (!out->count)
        return refuse(error, "%s: found a header only; expected at least one particle", r->path);
    if (r->last_number >= (double)out->count)
        notice("warning: %s holds %zu particles with numbers up to %.15g, so it may be a thinned "
               "sample and only a part of the plasma. To continue a run, save states with "
               "state_every and start from one with test_case = state",
               r->path, out->count, r->last_number);
    out->of_particles = digits_precision(&r->digits);
    warn_if_velocities_disagree(r, out->of_particles);
    out->by_velocity = settings->relativistic && !r->gives_u;
    return memory_admits_run(settings, (double)out->count, error);
}

bool particle_file_read(const char *path, const deck *settings, bool numbered, time_level *out,
                        oc_error *error) {
    particle_reader r = {.in = table_reader_open(path, "vx", error),
                         .path = path,
                         .settings = settings,
                         .keeps_numbers = numbered};
    if (!r.in) return false;
    r.number_column = table_reader_find(r.in, "particle");
    const bool read = read_rows(&r, settings, out, error);
    table_reader_close(r.in);
    return read;
}
