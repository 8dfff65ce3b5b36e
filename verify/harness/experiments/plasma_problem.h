/* A plasma problem is a whole input for the solver: a deck and the time level to start from. This
 * file draws random ones that vary everything at once. */
#ifndef PLASMA_PROBLEM_H
#define PLASMA_PROBLEM_H

#include "decks/deck.h"
#include "decks/tested_code.h"

#include <gsl/gsl_rng.h>

typedef struct {
    deck settings;
    time_level start; /* if it has no nodes, the solver finds the fields from the particles */
    int threads;
} plasma_problem;

typedef enum {
    FIELDS_FROM_PARTICLES,
    FIELDS_CONSTRAINED, /* magnetised noise that keeps the gauge and Gauss's law */
    FIELDS_FREE         /* magnetised noise that breaks both, with means and Nyquist modes */
} field_start;

/* What a caller chooses of a problem. The rest is drawn at random. */
typedef struct {
    int n[3], degree;
    size_t spread, crowded; /* the particles spread over the box, and those in a single cell */
    field_start fields;
    solver_choice solver;
    bool relativistic; /* gamma then reaches about 30, or 300 times the boost if there is one */
    double boost;    /* if not 0, a factor on the density and the fields of a relativistic plasma */
    bool awkward;    /* particles close to knots, orbits from tiny to long, a large uniform A */
    bool has_racers; /* a few particles cross the box along x in one step */
} problem_plan;

/* Draws the plan of problem number `index` of a search. The first few dozen problems between them
 * hold every kind. */
problem_plan problem_plan_draw(gsl_rng *random, int degree, size_t index);

/* Draws a problem with exact quadrature and a tight tolerance. Free it even after a failure. */
bool plasma_problem_draw(plasma_problem *out, const problem_plan *plan, gsl_rng *random,
                         oc_error *error);

/* Draws how a problem is solved: the Nyquist modes, the tolerance, the threads and, if the kernel
 * has a choice, the quadrature. */
void plasma_problem_vary_solve(plasma_problem *problem, const tested_code *tested, gsl_rng *random);

bool plasma_problem_copy(plasma_problem *copy, const plasma_problem *problem, oc_error *error);
void plasma_problem_free(plasma_problem *problem);

/* Describes a problem as "degree 2, mesh 4x1x1, 3 particles, ...". */
fixed_string plasma_problem_describe(const plasma_problem *problem);

/* A number of nodes or particles that is above every threshold in core, and too large for 16
 * bits. */
size_t past_every_threshold(void);

#endif
