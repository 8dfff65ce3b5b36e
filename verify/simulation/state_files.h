/* A saved state: a folder with particles.csv, fields.csv and, if the writer likes, state.txt. */
#ifndef STATE_FILES_H
#define STATE_FILES_H

#include "oracles/level.h"
#include "simulation/deck.h"

/* On the deck's mesh, with the particles in the order of the file. Free the level in any case. */
bool state_read(const char *folder, const deck *settings, time_level *out, oc_error *error);

/* Puts numbered particles in order, and refuses a number that stands twice. */
bool state_sort(const char *folder, time_level *level, oc_error *error);

/* `e` and `b` are for the reader's eyes, and may be NULL. fields.csv comes last, so that a state
 * which is cut short cannot be read. */
bool state_write(const char *folder, const deck *settings, const time_level *level, const double *e,
                 const double *b, oc_error *error);

#endif
