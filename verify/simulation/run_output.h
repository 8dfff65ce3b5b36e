/* The four output files of a run, with the names and columns of the authors' code. */
#ifndef RUN_OUTPUT_H
#define RUN_OUTPUT_H

#include "simulation/simulation.h"

/* folder/<output_prefix>_<ending> */
file_path run_output_path(const deck *settings, const char *folder, const char *ending);

/* Refuses if a file that is not ours, or an input, is in the way of the run's own. */
bool run_may_write(const simulation *sim, const deck *settings, const char *folder, bool force,
                   oc_error *error);

/* Steps a started simulation to the end of its deck. Each step's rows are on disk before the next
 * begins; the particle sample appears only if the run finishes. */
bool run_to_files(simulation *sim, const deck *settings, const char *folder, bool show_progress,
                  oc_error *error);

#endif
