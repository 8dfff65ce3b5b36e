/* Runs a driver's properties on random trials, and turns a failure into a small replay file. */
#ifndef TRIAL_SEARCH_H
#define TRIAL_SEARCH_H

#include "harness/checks/report_item.h"
#include "harness/checks/search.h"
#include "harness/orbits/trial.h"

/* Fills one zeroed finding a property. */
typedef void trial_examiner(const oc_kernel *kernel, const trial *input, finding *findings);

typedef struct {
    const property *properties;
    size_t count;
    size_t most_orbits, usual_trials;
    trial_examiner *examine;
    /* If not NULL, the part of `examine` that is quick enough for every trial_through_faces(). */
    trial_examiner *examine_faces;
} property_suite;

/* At every degree, or on the replayed trial alone. It writes this exhibit. */
void search_trials(driver_run *run, const property_suite *suite);
extern const report_item trials_items[];

/* Saves a failed check's input beside the run's tables. */
void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed);

/* Between these two, a kernel that crashes or hangs fails only the trial in the child's record.
 * That becomes the finding ABNORMAL_END, and the others, which then mean nothing, are dropped. */
void trial_begin_catching(void);
void trial_stop_catching(finding found[MAX_FINDINGS]);

#endif
