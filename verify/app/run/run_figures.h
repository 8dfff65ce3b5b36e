/* `run --plot` */
#ifndef RUN_FIGURES_H
#define RUN_FIGURES_H

#include "app/run/run_files.h"

/* Refuses if a file that is not ours is in their way. */
bool run_figures_may_replace(const run_files *files, oc_error *error);

/* Our figures of an earlier run would pass for this one's. */
bool run_figures_remove(run_files *files, oc_error *error);

/* Once the run has ended. */
bool run_figures_draw(run_files *files, oc_error *error);

#endif
