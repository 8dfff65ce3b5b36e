/* The moves that make a problem smaller and plainer. */
#ifndef PROBLEM_SHRINK_H
#define PROBLEM_SHRINK_H

#include "harness/checks/search.h"
#include "harness/experiments/plasma_problem.h"

/* Points to the search's own slots. */
typedef struct {
    search *search;
    plasma_problem *candidate;
    const plasma_problem *best;
    double work_done; /* in particles and nodes, so that the result does not depend on the clock */

} problem_shrinker;

/* It stops after a few seconds' worth of work in all. */
void problem_simplify(problem_shrinker *s, bool only_particles);

#endif
