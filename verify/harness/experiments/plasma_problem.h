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
} scenario;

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
} scenario_plan;

/* Problem number `index` of a search; the first few dozen between them hold every kind. */
scenario_plan scenario_plan_draw(gsl_rng *random, int degree, size_t index);

/* With exact quadrature and a tight tolerance. Free the scenario in any case. */
bool scenario_draw(scenario *out, const scenario_plan *plan, gsl_rng *random, oc_error *error);

/* Draws how it is solved: the quadrature, if the kernel can do others, the Nyquist modes, the
 * tolerance and the threads. */
void scenario_vary_solve(scenario *problem, const tested_code *tested, gsl_rng *random);

bool scenario_copy(scenario *copy, const scenario *problem, oc_error *error);
void scenario_free(scenario *problem);

/* "degree 2, mesh 4x1x1, 3 particles, ..." */
fixed_string scenario_describe(const scenario *problem);

/* More nodes or particles than any threshold in core, or than 16 bits can count. */
size_t past_every_threshold(void);

#endif
