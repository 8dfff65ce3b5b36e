#ifndef PARTICLE_FILE_H
#define PARTICLE_FILE_H

#include "simulation/deck.h"

typedef struct {
    oc_particle *particles; /* the caller frees them */
    size_t count;
} particle_list;

/* Reads the deck's particle_file into an empty list. The caller frees it, after a failure too. */
bool particle_file_read(const deck *settings, particle_list *out, oc_error *error);

#endif
