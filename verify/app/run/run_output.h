/* All the files of a run, with the names of the authors' code. */
#ifndef RUN_OUTPUT_H
#define RUN_OUTPUT_H

#include "app/run/run_states.h"
#include "app/run/run_tables.h"

/* It points into itself, so it must stay where it is made. */
typedef struct {
    const simulation *sim;
    const deck *settings;
    outputs folder;
    run_tables tables;
    run_states states;
} run_files;

/* <output_prefix>_<ending>: its name among the outputs, and its path. */
file_path run_file_name(const run_files *files, const char *ending);
file_path run_file_path(const run_files *files, const char *ending);

/* Takes the run's place in `folder`, and changes nothing there. Refuses if another run has it, or
 * if an input or a file that is not ours is in the way. Release the files in any case. */
bool run_files_claim(run_files *files, const simulation *sim, const deck *settings,
                     run_identity run, const char *folder, bool force, oc_error *error);

/* Writes what belongs to the start, in place of an earlier run's files. */
bool run_files_begin(run_files *files, oc_error *error);

/* The rows of the step just taken, which are then on disk, and its state if one is due. */
bool run_files_add_step(run_files *files, oc_error *error);

/* Saves the present level, or else `earlier`, as a state; unless it was due, and so is there. */
bool run_files_save_state(run_files *files, const time_level *earlier, oc_error *error);

/* Writes the particle sample, unless `error` holds a problem. Then it says there what was kept. */
bool run_files_end(run_files *files, oc_error *error);

/* Safe on zeroed files. */
void run_files_release(run_files *files);

#endif
