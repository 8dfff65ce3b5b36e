#include "simulation/particle_file.h"

#include "io/sheet.h"
#include "simulation/memory.h"

#include <stdlib.h>

static const char *const names[] = {"x", "y", "z", "vx", "vy", "vz", "q", "m"};
enum { VALUES = COUNT_OF(names), MASS = VALUES - 1 };

static bool read_particle(sheet *in, const char *path, const int columns[VALUES], oc_particle *out,
                          oc_error *error) {
    double v[VALUES];
    for (size_t i = 0; i < VALUES; i++)
        if (!sheet_finite(in, columns[i], &v[i], error)) return false;
    if (v[MASS] <= 0)
        return refuse(error, "%s:%ld: column m: found \"%.60s\"; expected a mass above 0", path,
                      sheet_line(in), sheet_cell(in, columns[MASS]));
    *out = (oc_particle){{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, v[6], v[MASS]};
    return true;
}

static bool make_room(const deck *settings, particle_list *list, size_t *capacity,
                      oc_error *error) {
    if (list->count < *capacity) return true;
    if (!memory_admits_run(settings, (double)list->count + 1, error)) return false;
    *capacity += *capacity / 2 + 1024;
    oc_particle *larger = realloc(list->particles, *capacity * sizeof *larger);
    if (!larger) return out_of_memory(error);
    list->particles = larger;
    return true;
}

static bool read_rows(sheet *in, const deck *settings, particle_list *out, oc_error *error) {
    const char *path = settings->particle_file.text;
    int columns[VALUES];
    for (size_t i = 0; i < VALUES; i++)
        if (!sheet_require(in, names[i], &columns[i], error)) return false;
    size_t capacity = 0;
    read_result result;
    for (; (result = sheet_next(in, error)) == READ_OK; out->count++)
        if (!make_room(settings, out, &capacity, error) ||
            !read_particle(in, path, columns, &out->particles[out->count], error))
            return false;
    if (result == READ_FAILED) return false;
    if (!out->count)
        return refuse(error, "%s: found a header only; expected at least one particle", path);
    return memory_admits_run(settings, (double)out->count, error);
}

bool particle_file_read(const deck *settings, particle_list *out, oc_error *error) {
    sheet *in = sheet_open(settings->particle_file.text, "vx", error);
    const bool read = in && read_rows(in, settings, out, error);
    sheet_close(in);
    return read;
}
