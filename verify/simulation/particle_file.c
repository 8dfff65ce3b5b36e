#include "simulation/particle_file.h"

#include "io/digits.h"
#include "io/sheet.h"
#include "simulation/memory.h"
#include "simulation/particle_columns.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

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

bool particle_take_velocity(const deck *settings, level_particle *p, double number,
                            oc_error *error) {
    if (!settings->relativistic) return true;
    const double c = settings->c, speed = hypot(hypot(p->v[0], p->v[1]), p->v[2]);
    if (speed >= c)
        return refuse(error,
                      "particle %.17g has the speed %.15g; expected less than c = %.15g in a "
                      "relativistic run",
                      number, speed, c);
    for (int a = 0; a < 3; a++) p->v[a] *= c / sqrt((c - speed) * (c + speed));
    return true;
}

typedef struct {
    sheet *in;
    const char *path;
    int columns[PARTICLE_COLUMNS], number_column;
    const deck *settings;
    bool keeps_numbers, gives_u;
    size_t capacity;
    digit_census digits;
    double last_number; /* NAN unless the numbers so far rise from 0, as a sample's do */
} reading;

static bool read_number(reading *r, time_level *out, oc_error *error) {
    if (r->number_column == NO_COLUMN) return true;
    if (r->keeps_numbers)
        return sheet_finite(r->in, r->number_column, &out->numbers[out->count], error);
    double number;
    const bool rises = sheet_number(r->in, r->number_column, &number) &&
                       (out->count ? number > r->last_number : number == 0);
    r->last_number = rises ? number : NAN;
    return true;
}

static bool read_particle(reading *r, time_level *out, oc_error *error) {
    double v[PARTICLE_COLUMNS] = {0};
    for (size_t i = 0; i < PARTICLE_COLUMNS; i++) {
        if (r->columns[i] == NO_COLUMN) continue;
        if (!sheet_finite(r->in, r->columns[i], &v[i], error)) return false;
        if (i < COLUMN_Q) digits_count(&r->digits, sheet_cell(r->in, r->columns[i]), v[i]);
    }
    if (v[COLUMN_M] <= 0)
        return refuse(error, "%s:%ld: column m: found \"%.60s\"; expected a mass above 0", r->path,
                      sheet_line(r->in), sheet_cell(r->in, r->columns[COLUMN_M]));
    if (!read_number(r, out, error)) return false;
    level_particle *p = &out->particles[out->count];
    *p = (level_particle){{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, v[COLUMN_Q], v[COLUMN_M]};
    const double number = level_number(out, out->count++);
    return r->gives_u || particle_take_velocity(r->settings, p, number, error) ||
           problem_in(error, "%s:%ld", r->path, sheet_line(r->in));
}

static bool make_room(reading *r, const deck *settings, time_level *out, oc_error *error) {
    if (out->count < r->capacity) return true;
    if (!memory_admits_run(settings, (double)out->count + 1, error)) return false;
    r->capacity += r->capacity / 2 + 1024;
    level_particle *particles = realloc(out->particles, r->capacity * sizeof *particles);
    if (!particles) return out_of_memory(error);
    out->particles = particles;
    if (r->number_column == NO_COLUMN || !r->keeps_numbers) return true;
    double *numbers = realloc(out->numbers, r->capacity * sizeof *numbers);
    if (!numbers) return out_of_memory(error);
    out->numbers = numbers;
    return true;
}

static bool read_rows(reading *r, const deck *settings, time_level *out, oc_error *error) {
    r->gives_u = settings->relativistic && particle_columns_give_u(r->in);
    if (!particle_columns_find(r->in, r->path, r->gives_u, r->columns, error)) return false;
    for (int a = 0; a < 3; a++) {
        out->lacks_axis[a] = r->columns[COLUMN_X + a] == NO_COLUMN;
        out->lacks_velocity[a] = r->columns[COLUMN_V + a] == NO_COLUMN;
    }
    read_result result;
    while ((result = sheet_next(r->in, error)) == READ_OK)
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
    out->by_velocity = settings->relativistic && !r->gives_u;
    return memory_admits_run(settings, (double)out->count, error);
}

bool particle_file_read(const char *path, const deck *settings, bool numbered, time_level *out,
                        oc_error *error) {
    reading r = {.in = sheet_open(path, "vx", error),
                 .path = path,
                 .settings = settings,
                 .keeps_numbers = numbered};
    if (!r.in) return false;
    r.number_column = sheet_find(r.in, "particle");
    const bool read = read_rows(&r, settings, out, error);
    sheet_close(r.in);
    return read;
}
