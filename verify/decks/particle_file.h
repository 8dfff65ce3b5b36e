/* Tables of particles: the file of a deck, and particles.csv in a state. */
#ifndef PARTICLE_FILE_H
#define PARTICLE_FILE_H

#include "decks/deck.h"
#include "oracles/level.h"

/* Reads a table of particles into a level that has none yet, in the order of the file. With
 * `numbered`, it also reads the column `particle` if there is one. */
bool particle_file_read(const char *path, const deck *settings, bool numbered, time_level *out,
                        oc_error *error);

enum { MOST_PARTICLE_VALUES = 11 };

/* The header of the tables of particles that we write. */
const char *particle_header(const deck *settings);

/* Fills in one particle's values for every column of particle_header() but the first, and returns
 * their number. */
size_t particle_values(const deck *settings, const level_particle *p,
                       double values[MOST_PARTICLE_VALUES]);

/* Turns the velocity of a relativistic particle into u. A speed of c or more is an error. */
bool particle_take_velocity(const deck *settings, level_particle *p, particle_number label,
                            oc_error *error);

#endif
