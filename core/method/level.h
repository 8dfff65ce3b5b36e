/* Making a time level the present one: the first level of a run, and the level that each step has
 * solved for. */
#ifndef OC_LEVEL_H
#define OC_LEVEL_H

#include "method/state.h"

/* Begins a run from the particles and from fields->now, at the step and time of solver->state. It
 * guesses the first step's vbar, and measures the state. */
void oc_level_begin(oc_solver *solver);

/* Ends a step that has been solved: lines 14 and 19 of Algorithm 1, and line 1 for the next step.
 * It completes `report`, and returns the diagnostics of the new level. */
oc_state_report oc_level_accept(oc_solver *solver, oc_step_report *report);

#endif
