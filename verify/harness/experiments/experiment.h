/* A whole run of a deck, kept in memory for checks and tables. */
#ifndef EXPERIMENT_H
#define EXPERIMENT_H

#include "decks/simulation.h"
#include "harness/checks/context.h"
#include "harness/checks/finding.h"

typedef struct {
    oc_state_report state;
    oc_step_report step;
} history_row;

typedef struct {
    simulation sim;
    history_row *rows; /* from step 0 */
    size_t count;
    /* All NaN if the run did not finish, so that no check on it passes. The terms of the two
     * constraints are those that the oracle measures in the last level. */
    run_summary worst;
    bool finished;
    oc_error failure;
} experiment;

extern const run_summary unknown_summary; /* all NaN */

/* A shipped deck at the run's degree, if it has one. `thin` leaves one node along y and z, which
 * changes nothing for a deck whose lines along x are all alike. */
deck experiment_deck(driver_run *run, const char *name, bool thin);

/* A run that stops early is the caller's to judge. Free the experiment in any case. */
void experiment_try(driver_run *run, const deck *settings, run_overrides overrides,
                    experiment *out);

/* The same, but stopping early is a failed check. */
bool experiment_run(driver_run *run, const deck *settings, run_overrides overrides,
                    experiment *out);
/* Turns a quarter of the electrons into ions, and a quarter into a light positive species. */
void mix_species(time_level *start);

void experiment_free(experiment *done);

/* When the summary is all that is wanted. */
run_summary experiment_summary(driver_run *run, const deck *settings, run_overrides overrides);

/* The RMS difference of the last velocities over their RMS; NaN unless both runs finished. */
double experiment_distance(driver_run *run, const experiment *a, const experiment *b);

/* Checks that a run kept Gauss's law and the gauge from step 0 on. Rounding errors add up in them
 * as they do in the energy, so the limit is the same. `name` begins the names of both checks. */
void check_constraints(driver_run *run, const deck *settings, const run_summary *worst,
                       const char *name);

/* Notes a deck as the set-up of these exhibits, whose names are separated by spaces. It begins with
 * `label`. In a loop over the degrees it is noted once, as that of every degree. */
void experiment_note_setup(driver_run *run, const char *report_items, const char *label,
                           const deck *settings);

static inline double drift_limit(const deck *settings) {
    return drift_after(settings->n_steps);
}

#endif
