#ifndef PARTICLE_FILE_H
#define PARTICLE_FILE_H

#include "simulation/initial.h"

/* Reads the deck's particle_file into an empty list. The caller frees it, after a failure too. */
bool particle_file_read(const deck *settings, particle_list *out, oc_error *error);

#endif
