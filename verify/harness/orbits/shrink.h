/* Shrinks a failing trial: makes it smaller and its numbers rounder, while it still fails. */
#ifndef SHRINK_H
#define SHRINK_H

#include "harness/checks/search.h"
#include "harness/orbits/trial.h"

/* Tries one round of simpler trials, each through search_attempt(). */
void trial_simplify(search *owner, trial *candidate, const trial *best);

/* Whether a change has taken away all of the shift, the velocity or the charge. Such a trial may
 * well fail, but explains nothing. */
bool trial_loses_substance(const trial *before, const trial *after);

#endif
