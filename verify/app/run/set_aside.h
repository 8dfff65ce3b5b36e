/* A run never deletes a saved state, or the rows of a run that saved states. What is in its way is
 * moved into the folder <output_prefix>_set_aside_<number>, beside it. */
#ifndef SET_ASIDE_H
#define SET_ASIDE_H

#include "app/run/run_files.h"

/* Whether the earlier run in the folder saved states, so that the rule covers its rows. */
bool earlier_run_saved_states(const run_files *files);

/* Moves the states that are in the way. The earlier run's tables, sample and echo go with them, or
 * alone if `rows_are_in_the_way`. With --force those states are deleted instead. */
bool set_earlier_run_aside(run_files *files, bool rows_are_in_the_way, oc_error *error);

#endif
