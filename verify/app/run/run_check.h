/* `run --check`: which steps the judge examines, and what the user is told. */
#ifndef RUN_CHECK_H
#define RUN_CHECK_H

#include "app/run/run_output.h"
#include "harness/judge/judge.h"

/* Refuses if the judge's copies of the run would not fit in memory. */
bool check_fits(const simulation *sim, oc_error *error);

/* Whether the step just taken is one to examine. Those are the first, the last, two between them,
 * and every `every`-th unless `every` is 0. */
bool check_chooses_step(long taken, long steps, long every);

/* Whether the run should stop now, because the judge has found a failure that shows in the last two
 * time levels. */
bool check_is_decided(const step_judge *judge);

/* Returns whether all that was examined passed. If not, it saves the last two time levels as
 * states, and describes the failure in `error`. */
bool check_conclude(const step_judge *judge, run_files *files, oc_error *error);

void check_print_summary(const step_judge *judge);

#endif
