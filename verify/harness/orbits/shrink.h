/* The moves that make a trial smaller and rounder. */
#ifndef SHRINK_H
#define SHRINK_H

#include "harness/checks/search.h"
#include "harness/orbits/trial.h"

void trial_simplify(search *owner, trial *candidate, const trial *best);

/* A trial with no shift, no velocity or no charge may well fail, but explains nothing. */
bool trial_loses_substance(const trial *before, const trial *after);

#endif
