/* The initial conditions: from a deck to the level that its run starts from. */
#ifndef INITIAL_H
#define INITIAL_H

#include "decks/deck.h"
#include "oracles/level.h"

bool initial_reads_file(const deck *settings);
bool initial_reads_state(const deck *settings);
bool initial_scales_mass(const deck *settings);

/* Only a saved state brings fields. Any other start has no nodes, and the solver finds its fields.
 * Refuses before it allocates if the run would pass a limit or the memory at hand. Free the level
 * in any case. */
bool initial_level(const deck *settings, time_level *out, oc_error *error);

/* For a start that is read from no file. */
double initial_particle_count(const deck *settings);

#endif
