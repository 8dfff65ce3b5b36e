/* state.txt: a state's step and time. Ours also record what gives their numbers a meaning. */
#ifndef STATE_NOTE_H
#define STATE_NOTE_H

#include "decks/deck.h"

enum { RECORDED_KEYS = 7 };

typedef struct {
    long step;
    double time;                    /* NaN if it is not given */
    long particles, particle_bytes; /* 0 if they are not */
    deck settings;                  /* of which only the recorded keys mean anything */
    bool has_setting[RECORDED_KEYS];
} state_note;

/* A state may have no note, which then gives nothing. */
bool state_note_read(const char *folder, state_note *out, oc_error *error);

/* Refuses a deck under which the state would mean something else. */
bool state_note_fits_deck(const char *folder, const state_note *note, const deck *settings,
                          oc_error *error);

/* Refuses a particles.csv that gave `count` particles, if it is cut short. */
bool state_note_fits_particles(const char *folder, const state_note *note, size_t count,
                               oc_error *error);

/* After particles.csv. */
bool state_note_write(const char *folder, const deck *settings, const time_level *level,
                      oc_error *error);

#endif
