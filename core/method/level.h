/* Making a time level the present: the first, and each one that a step has solved for. */
#ifndef OC_LEVEL_H
#define OC_LEVEL_H

#include "method/state.h"

/* With the particles and fields->now in place, at solver->state's step and time: guesses the first
 * step's vbar, and measures the state. */
void oc_level_begin(oc_solver *solver);

/* Lines 14 and 19 of Algorithm 1, and line 1 for the next step. Completes `report`, and returns
 * the diagnostics of the new level. */
oc_state_report oc_level_accept(oc_solver *solver, oc_step_report *report);

#endif
