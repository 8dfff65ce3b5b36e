/* The paper's two-stream deck, run with split orbits and without. All of the paper's figures show
 * this pair of runs. */
#ifndef PAPER_RUNS_H
#define PAPER_RUNS_H

#include "harness/experiments/experiment.h"

typedef struct {
    deck settings;             /* the deck of the split run */
    experiment split, unsplit; /* a run that the kernel cannot do has no rows */
} paper_runs;

/* The paper's deck, at the run's degree unless that is 0. Without --full it is cut down to one of
 * its identical lines along x. */
deck paper_deck(driver_run *run);

/* A small warm plasma in three dimensions, at the run's degree and seed. It has none of the
 * symmetry of the paper's deck. */
deck warm_deck(driver_run *run);

/* Tells the reader with which set-up the figures were made. */
void paper_describe_runs(driver_run *run, const deck *settings);

/* Makes the runs that the kernel can do, and lists the others as not checked. Free the runs in any
 * case. */
void paper_runs_take(driver_run *run, const deck *settings, bool with_unsplit, paper_runs *out);
void paper_runs_free(paper_runs *done);

/* The diagnostics of one step. Its energy and residuals are NaN if the run did not get that far. */
const history_row *paper_row(const experiment *e, size_t step);

/* The relative drift of the total energy at one step, with its sign: (E^n - E^0) / E^0. */
double paper_drift(const experiment *e, size_t step);

#endif
