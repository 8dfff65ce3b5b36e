/* Runs a driver's properties on random trials, and turns a failure into a small replay file. */
#ifndef TRIAL_SEARCH_H
#define TRIAL_SEARCH_H

#include "harness/checks/report_item.h"
#include "harness/checks/search.h"
#include "harness/orbits/trial.h"

/* Examines one trial. It fills one finding per property, and each is zero before. */
typedef void trial_examiner(const oc_kernel *kernel, const trial *input, finding *findings);

/* A driver's properties, and how they are tried. */
typedef struct {
    const property *properties;
    size_t count;
    size_t most_orbits, usual_trials;
    trial_examiner *examine;
    /* Examines the many trials of trial_through_faces(), with the quick part of `examine`. It may
     * be NULL. */
    trial_examiner *examine_faces;
} property_suite;

/* Tries the suite at every degree, or on the replayed trial alone. It makes one check per property
 * and degree, and writes trials.csv. */
void search_trials(driver_run *run, const property_suite *suite);

/* The report's entry for trials.csv. */
extern const report_item trials_items[];

/* Saves a failed check's input beside the run's tables. */
void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed);

/* Begins a stretch in which a kernel that crashes or hangs fails only the trial in the child's
 * record, and does not end the process. */
void trial_begin_catching(void);

/* Ends the stretch that trial_begin_catching() began. A crash or a hang in it becomes the finding
 * ABNORMAL_END, and the other findings, which then mean nothing, are set to zero. */
void trial_stop_catching(finding found[MAX_FINDINGS]);

#endif
