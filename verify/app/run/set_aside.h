/* Setting an earlier run aside. A run never deletes a saved state, or the rows of a run that saved
 * states. What is in its way is moved into the folder <output_prefix>_set_aside_<number>. */
#ifndef SET_ASIDE_H
#define SET_ASIDE_H

#include "app/run/run_files.h"

/* Whether the earlier run in the folder saved states. If it did, its rows must be kept too. */
bool earlier_run_saved_states(const run_files *files);

/* Moves the states that are in the way, together with the earlier run's tables, sample and echo.
 * With `rows_are_in_the_way` those files are moved even if no state is. With --force the states are
 * deleted instead. */
bool set_earlier_run_aside(run_files *files, bool rows_are_in_the_way, oc_error *error);

#endif
