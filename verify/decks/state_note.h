/* state.txt, the note in a saved state. It gives the step and the time. The notes that we write
 * also record the settings that give the state's numbers their meaning. */
#ifndef STATE_NOTE_H
#define STATE_NOTE_H

#include "decks/deck.h"

enum { RECORDED_KEYS = 7 };

typedef struct {
    long step;
    double time;                    /* NaN if it is not given */
    long particles, particle_bytes; /* 0 if they are not given */
    deck settings;                  /* only the keys marked in has_setting mean anything */
    bool has_setting[RECORDED_KEYS];
} state_note;

/* Reads a state's note. A state need not have one, and then nothing is given. */
bool state_note_read(const char *folder, state_note *out, oc_error *error);

/* Refuses a deck under which the state would mean something else. */
bool state_note_fits_deck(const char *folder, const state_note *note, const deck *settings,
                          oc_error *error);

/* Refuses a particles.csv that the note shows to be cut short. `count` is the number of particles
 * that were read from it. */
bool state_note_fits_particles(const char *folder, const state_note *note, size_t count,
                               oc_error *error);

/* Writes the note. Call it after particles.csv is written, since it records that file's size. */
bool state_note_write(const char *folder, const deck *settings, const time_level *level,
                      oc_error *error);

#endif
