/* Writes all the files of a run.
 *
 * The folder may hold an earlier run that saved states. The new run then changes nothing until it
 * has taken a step, and it leaves the earlier rows and states in place for as long as its own come
 * out the same. As soon as they differ, it sets the earlier ones aside and writes its own. */
#ifndef RUN_OUTPUT_H
#define RUN_OUTPUT_H

#include "app/run/run_files.h"

/* Reserves the run's names in `folder`, and changes no file there. It refuses if another run is
 * using them, or if an input or a file that is not ours is in the way. Release the files even after
 * a failure. */
bool run_files_claim(run_files *files, const simulation *sim, const deck *settings,
                     const char *folder, bool force, oc_error *error);

/* Writes the echo of the deck, and the row and any state of the first time level. Beside an earlier
 * run that saved states, it only drafts them. */
bool run_files_begin(run_files *files, oc_error *error);

/* Writes the rows of the step just taken to the disk, and saves a state if one is due. */
bool run_files_add_step(run_files *files, oc_error *error);

/* Saves the level `earlier` as a state, or the present level if that is NULL. A state that is
 * already there is left alone. */
bool run_files_save_state(run_files *files, const time_level *earlier, oc_error *error);

/* Ends the run's output. If `error` holds no failure, it writes the particle sample. If it does
 * hold one, this adds to its message which files were kept. */
bool run_files_end(run_files *files, oc_error *error);

/* Closes the files and unlocks the folder. It is safe on a zeroed struct. */
void run_files_release(run_files *files);

#endif
