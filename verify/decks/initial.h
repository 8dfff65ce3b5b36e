/* The initial conditions: from a deck to the level that its run starts from. */
#ifndef INITIAL_H
#define INITIAL_H

#include "decks/deck.h"
#include "oracles/level.h"

bool initial_reads_file(const deck *settings);
bool initial_reads_state(const deck *settings);

/* Whether the start perturbs the particles' charges and masses, as `landau` does. */
bool initial_scales_mass(const deck *settings);

/* Makes the time level that the deck's run starts from. Only a saved state brings fields; any other
 * start has no nodes, and the solver finds its fields. If the run would pass a limit or the memory
 * at hand, this refuses before it allocates. Free the level even after a failure. */
bool initial_level(const deck *settings, time_level *out, oc_error *error);

/* The number of particles of a deck that does not read them from a file. */
double initial_particle_count(const deck *settings);

#endif
