/* A saved state: a folder with particles.csv, fields.csv and, if the writer likes, state.txt. */
#ifndef STATE_FILES_H
#define STATE_FILES_H

#include "decks/state_note.h"
#include "oracles/level.h"

/* On the deck's mesh, with the particles in the order of the file. Free the level in any case. */
bool state_read(const char *folder, const deck *settings, time_level *out, oc_error *error);

/* Puts numbered particles in order, and refuses a number that stands twice. */
bool state_sort(const char *folder, time_level *level, oc_error *error);

/* What only a run adds to its states. */
typedef struct {
    const double *e, *b; /* for the reader's eyes; may be NULL */
    const double
        *terms; /* with them, for `compare`: the sizes of the terms of rho, phi, psi, A, E and B */
} state_extras;

enum { STATE_TERMS = 6 };

/* Into a folder of drafts. */
bool state_write(const char *folder, const deck *settings, const time_level *level,
                 state_extras extras, oc_error *error);

#endif
