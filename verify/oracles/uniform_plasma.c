#include "oracles/uniform_plasma.h"

#include <math.h>
#include <string.h>

enum { MOST_SWEEPS = 1000 };

typedef struct {
    double j[3], e[3], v[UNIFORM_MOST_PARTICLES][3];
} iterate;

uniform_plasma uniform_plasma_start(const level_particle *particles, size_t count) {
    uniform_plasma plasma = {.count = count};
    memcpy(plasma.particles, particles, count * sizeof *particles);
    return plasma;
}

static iterate sweep(const uniform_plasma *plasma, const method_settings *method,
                     const iterate *last) {
    const double volume = method->length[0] * method->length[1] * method->length[2];
    const level_particle *p = plasma->particles;
    iterate next = {0};
    for (int a = 0; a < 3; a++) {
        for (size_t i = 0; i < plasma->count; i++)
            next.j[a] += p[i].q / volume * (p[i].v[a] + last->v[i][a]) / 2;
        next.e[a] = plasma->e[a] - method->dt * method->sigma1 * next.j[a];
        for (size_t i = 0; i < plasma->count; i++)
            next.v[i][a] =
                p[i].v[a] + method->dt * p[i].q / p[i].m * (plasma->e[a] + next.e[a]) / 2;
    }
    return next;
}

/* The relative change of an iterate: the RMS of the change, over the mean of the two iterates'
 * RMS. */
static double error_of(const double (*before)[3], const double (*after)[3], size_t count) {
    double change = 0, first = 0, second = 0;
    for (size_t i = 0; i < count; i++)
        for (int a = 0; a < 3; a++) {
            change = hypot(change, after[i][a] - before[i][a]);
            first = hypot(first, before[i][a]);
            second = hypot(second, after[i][a]);
        }
    return change == 0 ? 0 : change / ((first + second) / 2);
}

uniform_solve uniform_plasma_step(uniform_plasma *plasma, const method_settings *method,
                                  bool consistency_sweep, const double *guess) {
    uniform_solve solve = {.margin = INFINITY};
    iterate now = {0};
    for (size_t i = 0; i < plasma->count; i++)
        for (size_t a = 0; a < 3; a++)
            now.v[i][a] = 2 * guess[3 * i + a] - plasma->particles[i].v[a];
    for (bool done = false; !done && solve.sweeps < MOST_SWEEPS;) {
        const iterate last = now, next = sweep(plasma, method, &last);
        now = next;
        if (++solve.sweeps == 1) continue;
        solve.current_error = error_of(&last.j, &next.j, 1);
        solve.velocity_error = error_of(last.v, next.v, plasma->count);
        const bool current = solve.current_error <= method->tolerance,
                   velocity = solve.velocity_error <= method->tolerance;
        if (current && !solve.current_passed) solve.current_passed = solve.sweeps;
        if (velocity && !solve.velocity_passed) solve.velocity_passed = solve.sweeps;
        solve.margin = fmin(solve.margin, fmin(fabs(solve.current_error / method->tolerance - 1),
                                               fabs(solve.velocity_error / method->tolerance - 1)));
        done = current && velocity;
    }
    if (consistency_sweep) now = sweep(plasma, method, &now);
    memcpy(plasma->e, now.e, sizeof now.e);
    for (size_t i = 0; i < plasma->count; i++)
        memcpy(plasma->particles[i].v, now.v[i], sizeof now.v[i]);
    return solve;
}
