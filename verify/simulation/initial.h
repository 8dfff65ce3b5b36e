/* The initial conditions: from a deck to its particles. */
#ifndef INITIAL_H
#define INITIAL_H

#include "simulation/particle_file.h"

/* The spellings of test_case i; NULL past the last. */
const char *initial_spellings(int i);

bool initial_reads_file(const deck *settings);
bool initial_scales_mass(const deck *settings);

/* Refuses before it allocates if the run would pass a limit or the memory at hand. */
bool initial_particles(const deck *settings, particle_list *out, oc_error *error);

#endif
