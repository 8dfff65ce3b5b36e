/* The states of a run in its folder: saving them, and clearing away those of other runs. */
#ifndef RUN_STATES_H
#define RUN_STATES_H

#include "decks/simulation.h"
#include "decks/state_note.h"
#include "io/outputs.h"

typedef struct {
    const simulation *sim;
    const deck *settings;
    outputs *files;
    file_path stem; /* of all the run's names */
    run_identity run;
    bool continues; /* the states before its start are its own past */
} run_states;

/* `start` is the level that the simulation was given. */
run_identity run_identity_of(const deck *settings, const char *kernel, const time_level *start);

file_path run_state_name(const run_states *states, long step);
bool run_state_is_due(const run_states *states, long step);

/* Refuses if a state that would be replaced or removed holds a file that is not ours. */
bool run_states_may_replace(const run_states *states, oc_error *error);

/* Saves the present level, or else `earlier`. The state that the run starts from is left as it is.
 */
bool run_states_save(const run_states *states, const time_level *earlier, oc_error *error);

/* Removes the states that another run left. Those of an earlier attempt at this same run stay until
 * they are replaced; or, if they lie past its end, until it `has_ended`. */
bool run_states_remove_stale(const run_states *states, bool has_ended, oc_error *error);

#endif
