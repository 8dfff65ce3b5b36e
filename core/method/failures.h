/* What to tell the caller when a step cannot be solved. Both return OC_STEP_FAILED. */
#ifndef OC_FAILURES_H
#define OC_FAILURES_H

#include "method/state.h"

/* After a pass that met an orbit which is too long or not finite. */
oc_status oc_fail_out_of_range(const oc_solver *solver, oc_error *error);

/* "step N: <what> after <count> <unit> (errors); try <remedies>", and why there may be no solution.
 */
oc_status oc_fail_unsolved(const oc_solver *solver, const oc_step_report *report, const char *what,
                           const char *unit, const char *remedies, oc_error *error);

#endif
