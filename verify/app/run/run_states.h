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
    file_path stem; /* what all the run's file names begin with */
    /* The last step up to which the earlier run in the folder is known to be this run's own past,
     * or NO_STEP. */
    long shared_step;
} run_states;

file_path run_state_name(const run_states *states, long step);
bool run_state_is_due(const run_states *states, long step);

/* The step of the saved state that has this name in the folder, or NO_STEP if the name is not a
 * state's. */
long run_state_step(const run_states *states, const char *name);
bool run_states_exist(const run_states *states);

/* Whether the folder's state at this step comes from another course of events than this run's, and
 * is not an input of this run. */
bool run_state_is_in_the_way(const run_states *states, long step);

/* Refuses if a state is due under the name of an input, or of a file that is neither ours nor a
 * state. */
bool run_states_may_write(const run_states *states, oc_error *error);

/* Drafts the state of the level `earlier`, or of the present level if that is NULL. A state that is
 * saved already, as part of this run's own past, gets no draft. */
bool run_state_draft(const run_states *states, const time_level *earlier, oc_error *error);

/* Whether there are both a draft and a saved state for this step, and they differ in some byte. */
bool run_state_clashes(const run_states *states, long step);

/* Gives the draft of this step its name, or drops the draft if an equal state is there. It does
 * nothing if there is no draft. The draft must not clash with a saved state. */
bool run_state_commit(const run_states *states, long step, oc_error *error);

/* Deletes a state's own files, and its folder if that leaves it empty. */
bool run_state_delete(const run_states *states, long step, oc_error *error);

#endif
