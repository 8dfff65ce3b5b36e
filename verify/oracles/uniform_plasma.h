/* Algorithm 1 on a mesh of one node. The fields are then uniform and exert no magnetic force, so
 * every iterate, and the test of convergence on it, is a few lines of arithmetic. */
#ifndef UNIFORM_PLASMA_H
#define UNIFORM_PLASMA_H

#include "oracles/level.h"

enum { UNIFORM_MOST_PARTICLES = 4 };

typedef struct {
    size_t count;
    level_particle particles[UNIFORM_MOST_PARTICLES];
    double e[3];
} uniform_plasma;

/* A plasma of these particles, with no field yet. */
uniform_plasma uniform_plasma_start(const level_particle *particles, size_t count);

/* How the solve of one step went. */
typedef struct {
    int sweeps;
    double current_error, velocity_error;
    int current_passed, velocity_passed; /* the first sweep at which each test alone would stop */
    double margin; /* the least relative distance of an error from the tolerance */
} uniform_solve;

/* Takes one step, which must converge. `guess` holds vbar for the first sweep, three values per
 * particle. A solver is free to choose its guess, so the guess is an input here. */
uniform_solve uniform_plasma_step(uniform_plasma *plasma, const method_settings *method,
                                  bool consistency_sweep, const double *guess);

#endif
