/* The figures that `run --plot` draws. */
#ifndef RUN_FIGURES_H
#define RUN_FIGURES_H

#include "app/run/run_files.h"

/* Refuses if a file that is not ours has the name of one of the figures. */
bool run_figures_may_replace(const run_files *files, oc_error *error);

/* Removes our figures of an earlier run, which would otherwise pass for this run's. */
bool run_figures_remove(run_files *files, oc_error *error);

/* Draws the figures. Call it once the run has ended. */
bool run_figures_draw(run_files *files, oc_error *error);

#endif
