/* The four output files of a run, with the names and columns of the authors' code. */
#ifndef RUN_OUTPUT_H
#define RUN_OUTPUT_H

#include "io/table.h"
#include "simulation/simulation.h"

/* folder/<output_prefix>_<ending> */
file_path run_output_path(const deck *settings, const char *folder, const char *ending);

file_path run_state_path(const deck *settings, const char *folder, long step);

/* Refuses if a file that is not ours, or an input, is in the way of the run's own. */
bool run_may_write(const simulation *sim, const deck *settings, const char *folder, bool force,
                   oc_error *error);

typedef struct {
    const simulation *sim;
    const deck *settings;
    const char *folder;
    bool force;
    table *levels, *steps;
} run_files;

/* Writes the echo, and the row and the state of the start. Close the files in any case. */
bool run_files_open(run_files *files, const simulation *sim, const deck *settings,
                    const char *folder, bool force, oc_error *error);

/* The rows of the step just taken, which are then on disk, and its state if one is due. */
bool run_files_add_step(const run_files *files, oc_error *error);

/* Saves a level of the run as its state of that step, unless that is there already. */
bool run_files_save_state(const run_files *files, const time_level *level, oc_error *error);

/* Writes the particle sample, unless `error` holds a problem. Then it says there what was kept. */
bool run_files_close(run_files *files, oc_error *error);

#endif
