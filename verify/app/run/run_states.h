/* The saved states in a run's folder: those that it writes, and those that are there already. */
#ifndef RUN_STATES_H
#define RUN_STATES_H

#include "decks/simulation.h"
#include "io/outputs.h"

enum { NO_STEP = -1 };

typedef struct {
    const simulation *sim;
    const deck *settings;
    outputs *files;
    file_path stem; /* of all the run's names */
    /* Up to this step, or NO_STEP, the earlier run in the folder is known to be this one's own
     * past. */
    long shared_step;
} run_states;

file_path run_state_name(const run_states *states, long step);
bool run_state_is_due(const run_states *states, long step);

/* The step of a name in the folder, if it is that of a saved state; or else NO_STEP. */
long run_state_step(const run_states *states, const char *name);
bool run_states_exist(const run_states *states);

/* Whether the state at this step belongs to another history than the run's, and is no input. */
bool run_state_is_in_the_way(const run_states *states, long step);

/* Refuses if a state is due where an input lies, or a file that is neither ours nor a state. */
bool run_states_may_write(const run_states *states, oc_error *error);

/* Drafts the present level, or else `earlier`. A state of the run's own past needs no draft. */
bool run_state_draft(const run_states *states, const time_level *earlier, oc_error *error);

/* Whether there are both a draft and a saved state for this step, and they differ in some byte. */
bool run_state_clashes(const run_states *states, long step);

/* Gives a draft its name, or drops it if the state is there. It must not clash. There may be none.
 */
bool run_state_commit(const run_states *states, long step, oc_error *error);

/* Deletes a state's own files, and its folder if that leaves it empty. */
bool run_state_delete(const run_states *states, long step, oc_error *error);

#endif
