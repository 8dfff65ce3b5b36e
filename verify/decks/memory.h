/* Whether a run fits in memory, and what to say when an oracle does not. */
#ifndef MEMORY_H
#define MEMORY_H

#include "decks/deck.h"

/* Whether a run with this many particles is within the particle limit and the memory at hand. */
bool memory_admits_run(const deck *settings, double particles, oc_error *error);

/* Says why an oracle failed on a mesh of this size, and returns false. */
bool oracle_failed(const int n[3], oc_error *error);

#endif
