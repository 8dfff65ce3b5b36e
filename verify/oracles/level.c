#include "oracles/level.h"

#include <float.h>
#include <gsl/gsl_permute.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool level_create(time_level *level, size_t count, size_t nodes) {
    *level = (time_level){
        .count = count, .nodes = nodes, .particles = calloc(count + 1, sizeof *level->particles)};
    bool complete = level->particles != NULL;
    for (level_field f = 0; nodes && f < LEVEL_FIELDS; f++) {
        level->field[f] = calloc(level_components(f) * nodes, sizeof(double));
        complete = complete && level->field[f];
    }
    return complete;
}

bool level_copy(time_level *copy, const time_level *level) {
    if (!level_create(copy, level->count, level->nodes)) return false;
    copy->step = level->step;
    copy->time = level->time;
    memcpy(copy->particles, level->particles, level->count * sizeof *copy->particles);
    for (level_field f = 0; level->nodes && f < LEVEL_FIELDS; f++)
        memcpy(copy->field[f], level->field[f],
               level_components(f) * level->nodes * sizeof(double));
    return true;
}

void level_free(time_level *level) {
    free(level->particles);
    free(level->numbers);
    for (level_field f = 0; f < LEVEL_FIELDS; f++) free(level->field[f]);
    *level = (time_level){0};
}

bool level_equals(const time_level *a, const time_level *b) {
    bool equal = !memcmp(a->particles, b->particles, a->count * sizeof *a->particles);
    for (level_field f = 0; equal && a->nodes && f < LEVEL_FIELDS; f++)
        equal = !memcmp(a->field[f], b->field[f], level_components(f) * a->nodes * sizeof(double));
    return equal;
}

bool level_sort(time_level *level) {
    if (!level->numbers) return true;
    size_t *order = malloc(level->count * sizeof *order);
    level_particle *sorted = malloc(level->count * sizeof *sorted);
    const bool able = order && sorted;
    if (able) {
        gsl_sort_long_double_index(order, level->numbers, 1, level->count);
        for (size_t i = 0; i < level->count; i++) sorted[i] = level->particles[order[i]];
        memcpy(level->particles, sorted, level->count * sizeof *sorted);
        gsl_permute_long_double(order, level->numbers, 1, level->count);
    }
    free(order);
    free(sorted);
    return able;
}

double level_gamma(const method_settings *method, const level_particle *p) {
    return method->relativistic ? hypot(1, hypot(hypot(p->v[0], p->v[1]), p->v[2]) / method->kappa)
                                : 1;
}

double level_u_uncertainty(const method_settings *method, const time_level *level,
                           const level_particle *p) {
    if (!level->by_velocity) return 0;
    const double gamma = level_gamma(method, p),
                 speed = hypot(hypot(p->v[0], p->v[1]), p->v[2]) / gamma;
    return 2 * (pow(gamma, 3) - 1) *
           ((level->of_particles.relative + DBL_EPSILON) * speed + level->of_particles.absolute);
}

double level_mean_velocity(const method_settings *method, const level_particle *before,
                           const level_particle *after, double vbar[3]) {
    const double gammas = level_gamma(method, before) + level_gamma(method, after);
    for (int a = 0; a < 3; a++) vbar[a] = (before->v[a] + after->v[a]) / gammas;
    return gammas / 2;
}
