/* The messages for a step that cannot be solved. */
#ifndef OC_FAILURES_H
#define OC_FAILURES_H

#include "method/state.h"

/* Reports that the last pass met an orbit which is too long or not finite. Returns
 * OC_STEP_FAILED. */
oc_status oc_fail_out_of_range(const oc_solver *solver, oc_error *error);

/* Reports "step N: <what> after <count> <unit> (errors); try <remedies>", and adds any known reason
 * why the step may have no solution. Returns OC_STEP_FAILED. */
oc_status oc_fail_unsolved(const oc_solver *solver, const oc_step_report *report, const char *what,
                           const char *unit, const char *remedies, oc_error *error);

#endif
