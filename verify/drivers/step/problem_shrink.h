/* Shrinks a failing plasma problem: makes it smaller and plainer while it still fails. */
#ifndef PROBLEM_SHRINK_H
#define PROBLEM_SHRINK_H

#include "harness/checks/search.h"
#include "harness/experiments/plasma_problem.h"

/* The state of shrinking. `candidate` and `best` point to the search's own slots. */
typedef struct {
    search *search;
    plasma_problem *candidate;
    const plasma_problem *best;
    double work_done; /* counted in particles and nodes, so that no result depends on the clock */

} problem_shrinker;

/* Tries one round of simpler problems, or with `only_particles` only those with fewer particles.
 * All rounds together stop after a few seconds' worth of work. */
void problem_simplify(problem_shrinker *s, bool only_particles);

#endif
