/* `run --check`: which steps the judge examines, and what the user is told. */
#ifndef RUN_CHECK_H
#define RUN_CHECK_H

#include "app/run/run_output.h"
#include "harness/judge/judge.h"

/* Refuses if the judge would not fit the memory. */
bool check_fits(const simulation *sim, oc_error *error);

/* The first step, the last, two between them, and every `every`-th unless that is 0. */
bool check_chooses_step(long taken, long steps, long every);

/* Whether a failure stands that the last two levels show, so that the run should end with them. */
bool check_is_decided(const step_judge *judge);

/* False if anything failed. It then saves the last two levels, and `error` has the verdict. */
bool check_conclude(const step_judge *judge, run_files *files, oc_error *error);

void check_print_summary(const step_judge *judge);

#endif
