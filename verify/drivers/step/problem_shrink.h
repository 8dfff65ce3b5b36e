/* The moves that make a problem smaller and plainer. */
#ifndef PROBLEM_SHRINK_H
#define PROBLEM_SHRINK_H

#include "harness/checks/search.h"
#include "harness/experiments/plasma_problem.h"

/* Points to the search's own slots. */
typedef struct {
    search *search;
    scenario *candidate;
    const scenario *best;
    double work_done; /* in particles and nodes, so that the result does not depend on the clock */

} scenario_shrinker;

/* It stops after a few seconds' worth of work in all. */
void scenario_simplify(scenario_shrinker *s, bool only_particles);

#endif
