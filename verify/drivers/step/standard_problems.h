/* The problems that `step` runs at every seed, beside its random ones. The kind of each is fixed,
 * and its values are drawn. */
#ifndef STANDARD_PROBLEMS_H
#define STANDARD_PROBLEMS_H

#include "harness/experiments/plasma_problem.h"

size_t standard_problem_count(const tested_code *tested);

/* Draws standard problem number `index`. Free it even after a failure. */
bool standard_problem_draw(plasma_problem *out, size_t index, int degree, gsl_rng *random,
                           oc_error *error);

/* Draws a problem with more nodes than any threshold in core, and with every Fourier mode filled.
 * The large problems of `symmetry` repeat a small one, and so leave most modes empty. */
bool large_problem_draw(plasma_problem *out, int degree, gsl_rng *random, oc_error *error);

#endif
