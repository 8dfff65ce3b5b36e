/* The problems that `step` has at every seed. Their kinds are set, and their values drawn. */
#ifndef STANDARD_PROBLEMS_H
#define STANDARD_PROBLEMS_H

#include "harness/experiments/plasma_problem.h"

size_t standard_problem_count(const tested_code *tested);

/* Free the scenario in any case. */
bool standard_problem_draw(plasma_problem *out, size_t index, int degree, gsl_rng *random,
                           oc_error *error);

/* More nodes than any threshold in core, with every mode filled. Tiling leaves most modes empty. */
bool large_problem_draw(plasma_problem *out, int degree, gsl_rng *random, oc_error *error);

#endif
