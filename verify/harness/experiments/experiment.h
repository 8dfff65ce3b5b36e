/* An experiment is a whole run of a deck, with every step's diagnostics kept in memory for checks
 * and tables. */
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
    history_row *rows; /* one per step, from step 0 */
    size_t count;
    /* The run's summary. It is all NaN if the run did not finish, so that no check on it passes.
     * The two constraints are taken relative to terms that the oracle measures in the last
     * level. */
    run_summary worst;
    bool finished;
    oc_error failure;
} experiment;

extern const run_summary unknown_summary; /* all NaN */

/* Loads a shipped deck, at the run's degree unless that is 0. `thin` leaves one node along y and z,
 * which changes nothing for a deck whose lines along x are all alike. */
deck experiment_deck(driver_run *run, const char *name, bool thin);

/* Runs a deck, and leaves it to the caller to judge a run that stops early. Free the experiment in
 * any case. */
void experiment_try(driver_run *run, const deck *settings, run_overrides overrides,
                    experiment *out);

/* Runs a deck, and returns whether it finished. A run that stops early becomes a failed check. Free
 * the experiment in any case. */
bool experiment_run(driver_run *run, const deck *settings, run_overrides overrides,
                    experiment *out);
/* Turns a quarter of the electrons into ions, and a quarter into a light positive species. */
void mix_species(time_level *start);

void experiment_free(experiment *done);

/* Runs a deck as experiment_run() does, and keeps only its summary. */
run_summary experiment_summary(driver_run *run, const deck *settings, run_overrides overrides);

/* The RMS difference between the final velocities of two runs, relative to their RMS. It is NaN
 * unless both runs finished. */
double experiment_distance(driver_run *run, const experiment *a, const experiment *b);

/* Checks that a run kept Gauss's law and the gauge from step 0 on. Rounding errors add up in them
 * as they do in the energy, so the limit is the same. `name` begins the names of both checks. */
void check_constraints(driver_run *run, const deck *settings, const run_summary *worst,
                       const char *name);

/* Describes a deck in the captions of some report items, whose names are separated by spaces. The
 * sentence begins with `label`. In a loop over the degrees it is added only once, for all
 * degrees. */
void experiment_note_setup(driver_run *run, const char *report_items, const char *label,
                           const deck *settings);

/* The relative drift of the energy that rounding explains, over the whole of the deck's run. */
static inline double drift_limit(const deck *settings) {
    return drift_after(settings->n_steps);
}

#endif
