/* Runs a driver's properties on random trials, and turns a failure into a small replay file. */
#ifndef SEARCH_H
#define SEARCH_H

#include "harness/checks/context.h"
#include "harness/checks/finding.h"

void search_trials(driver_run *run, const examination *exam);

/* Saves a failed check's input beside the run's tables. */
void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed);

/* Between these two, a kernel that crashes or hangs fails only the trial in the child's record.
 * That becomes the finding ABNORMAL_END, and the others, which then mean nothing, are dropped. */
void trial_begin_forgiving(void);
void trial_end_forgiving(finding found[MAX_FINDINGS]);

#endif
