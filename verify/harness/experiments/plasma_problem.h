/* A whole problem for the solver, and seeded random ones that vary everything at once. */
#ifndef PLASMA_PROBLEM_H
#define PLASMA_PROBLEM_H

#include "decks/deck.h"
#include "decks/tested_code.h"

#include <gsl/gsl_rng.h>

typedef struct {
    deck settings;
    time_level start; /* with no nodes, the solver finds the fields from the particles */
    int threads;
} plasma_problem;

typedef enum {
    FIELDS_FROM_PARTICLES,
    FIELDS_CONSTRAINED, /* magnetised noise that keeps the gauge and Gauss's law */
    FIELDS_FREE         /* the same, but it breaks both, and has means and Nyquist modes */
} field_start;

/* What a caller chooses of a problem. The rest is drawn. */
typedef struct {
    int n[3], degree;
    size_t spread, crowded; /* particles all over the box, and more in a single cell */
    field_start fields;
    solver_choice solver;
    bool relativistic; /* gamma reaches about 30, times ten times the boost if there is one */
    double boost;    /* if not 0, a factor on the density and the fields of a relativistic plasma */
    bool awkward;    /* particles close to knots, orbits from tiny to long, a large uniform A */
    bool has_racers; /* a few particles cross the box along x in one step */
} problem_plan;

/* Problem number `index` of a search; the first few dozen between them hold every kind. */
problem_plan problem_plan_draw(gsl_rng *random, int degree, size_t index);

/* With exact quadrature and a tight tolerance. Free the scenario in any case. */
bool plasma_problem_draw(plasma_problem *out, const problem_plan *plan, gsl_rng *random,
                         oc_error *error);

/* Draws how it is solved: the quadrature, if the kernel can do others, the Nyquist modes, the
 * tolerance and the threads. */
void plasma_problem_vary_solve(plasma_problem *problem, const tested_code *tested, gsl_rng *random);

bool plasma_problem_copy(plasma_problem *copy, const plasma_problem *problem, oc_error *error);
void plasma_problem_free(plasma_problem *problem);

/* "degree 2, mesh 4x1x1, 3 particles, ..." */
fixed_string plasma_problem_describe(const plasma_problem *problem);

/* More nodes or particles than any threshold in core, or than 16 bits can count. */
size_t past_every_threshold(void);

#endif
