#ifndef MEMORY_H
#define MEMORY_H

#include "simulation/deck.h"

/* Whether a run with this many particles is within the particle limit and the memory at hand:
 * the least of what is free, the process's own limit and its container's. */
bool memory_admits_run(const deck *settings, double particles, oc_error *error);

#endif
