/* Writes all the files of a run.
 *
 * In the folder of an earlier run that saved states, a run changes nothing until it has taken a
 * step. For as long as its rows and states then come out as the earlier ones, it leaves those in
 * place. It takes over when it has something else to write, and first sets aside what is in its
 * way. */
#ifndef RUN_OUTPUT_H
#define RUN_OUTPUT_H

#include "app/run/run_files.h"

/* Takes the run's place in `folder`, and changes nothing there. Refuses if another run has it, or
 * if an input or a file that is not ours is in the way. Release the files in any case. */
bool run_files_claim(run_files *files, const simulation *sim, const deck *settings,
                     const char *folder, bool force, oc_error *error);

/* Writes what belongs to the start. */
bool run_files_begin(run_files *files, oc_error *error);

/* The rows of the step just taken, which are then on disk, and its state if one is due. */
bool run_files_add_step(run_files *files, oc_error *error);

/* Saves the present level, or else `earlier`, as a state; unless that is there already. */
bool run_files_save_state(run_files *files, const time_level *earlier, oc_error *error);

/* Writes the particle sample, unless `error` holds a problem. Then it says there what was kept. */
bool run_files_end(run_files *files, oc_error *error);

/* Safe on zeroed files. */
void run_files_release(run_files *files);

#endif
