#include "simulation/particle_file.h"

#include "io/digits.h"
#include "io/sheet.h"
#include "simulation/memory.h"

#include <stdlib.h>

const char particle_header[] = "particle,x,y,z,vx,vy,vz,q,m";

static const char *const names[] = {"x", "y", "z", "vx", "vy", "vz", "q", "m"};
enum { VALUES = COUNT_OF(names), CHARGE = VALUES - 2, MASS = VALUES - 1 };

typedef struct {
    sheet *in;
    const char *path;
    int columns[VALUES], number_column;
    size_t capacity;
    digit_census digits;
} reading;

static bool read_particle(reading *r, time_level *out, oc_error *error) {
    double v[VALUES];
    for (size_t i = 0; i < VALUES; i++) {
        if (!sheet_finite(r->in, r->columns[i], &v[i], error)) return false;
        if (i < CHARGE) digits_count(&r->digits, sheet_cell(r->in, r->columns[i]));
    }
    if (v[MASS] <= 0)
        return refuse(error, "%s:%ld: column m: found \"%.60s\"; expected a mass above 0", r->path,
                      sheet_line(r->in), sheet_cell(r->in, r->columns[MASS]));
    if (r->number_column != NO_COLUMN &&
        !sheet_finite(r->in, r->number_column, &out->numbers[out->count], error))
        return false;
    out->particles[out->count++] =
        (level_particle){{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, v[CHARGE], v[MASS]};
    return true;
}

static bool make_room(reading *r, const deck *settings, time_level *out, oc_error *error) {
    if (out->count < r->capacity) return true;
    if (!memory_admits_run(settings, (double)out->count + 1, error)) return false;
    r->capacity += r->capacity / 2 + 1024;
    level_particle *particles = realloc(out->particles, r->capacity * sizeof *particles);
    if (!particles) return out_of_memory(error);
    out->particles = particles;
    if (r->number_column == NO_COLUMN) return true;
    double *numbers = realloc(out->numbers, r->capacity * sizeof *numbers);
    if (!numbers) return out_of_memory(error);
    out->numbers = numbers;
    return true;
}

static bool read_rows(reading *r, const deck *settings, time_level *out, oc_error *error) {
    for (size_t i = 0; i < VALUES; i++)
        if (!sheet_require(r->in, names[i], &r->columns[i], error)) return false;
    read_result result;
    while ((result = sheet_next(r->in, error)) == READ_OK)
        if (!make_room(r, settings, out, error) || !read_particle(r, out, error)) return false;
    if (result == READ_FAILED) return false;
    if (!out->count)
        return refuse(error, "%s: found a header only; expected at least one particle", r->path);
    out->of_particles = digits_precision(&r->digits);
    return memory_admits_run(settings, (double)out->count, error);
}

bool particle_file_read(const char *path, const deck *settings, bool numbered, time_level *out,
                        oc_error *error) {
    reading r = {.in = sheet_open(path, "vx", error), .path = path};
    if (!r.in) return false;
    r.number_column = numbered ? sheet_find(r.in, "particle") : NO_COLUMN;
    const bool read = read_rows(&r, settings, out, error);
    sheet_close(r.in);
    return read;
}
