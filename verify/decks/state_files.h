/* A saved state: a folder with particles.csv, fields.csv and, optionally, state.txt. */
#ifndef STATE_FILES_H
#define STATE_FILES_H

#include "decks/state_note.h"
#include "oracles/level.h"

/* Reads a state on the deck's mesh, with the particles in the order of the file. Free the level
 * even after a failure. */
bool state_read(const char *folder, const deck *settings, time_level *out, oc_error *error);

/* Puts numbered particles in order, and refuses a number that stands twice. */
bool state_sort(const char *folder, time_level *level, oc_error *error);

/* What only a run adds to its states. */
typedef struct {
    const double *e, *b; /* E and B, which no run reads back; may be NULL */
    /* The sizes of the terms of rho, phi, psi, A, E and B, for `compare`. They are given with E and
     * B. */
    const double *terms;
} state_extras;

enum { STATE_TERMS = 6 };

/* Writes a state's files straight into `folder`, which should be a draft. */
bool state_write(const char *folder, const deck *settings, const time_level *level,
                 state_extras extras, oc_error *error);

#endif
