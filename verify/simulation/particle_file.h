#ifndef PARTICLE_FILE_H
#define PARTICLE_FILE_H

#include "oracles/level.h"
#include "simulation/deck.h"

/* Reads a table of particles into a level that has none yet, in the order of the file. With
 * `numbered`, it also reads the column `particle` if there is one. */
bool particle_file_read(const char *path, const deck *settings, bool numbered, time_level *out,
                        oc_error *error);

/* The header of such a table. */
extern const char particle_header[];

#endif
