/* Reading and writing decks. */
#ifndef DECK_FILE_H
#define DECK_FILE_H

#include "decks/deck.h"

/* Lines in the form key=value that override a deck's own. */
typedef struct {
    const char *const *lines;
    size_t count;
} deck_overrides;

deck deck_default(void);

/* Reads a deck, and applies the overrides. `name` is a file, or else the name of a shipped case. */
bool deck_load(const char *name, deck_overrides overrides, deck *out, oc_error *error);
bool deck_load_shipped(const char *name, deck *out, oc_error *error);

/* Writes every setting, as a deck that repeats the run. */
void deck_write(const deck *settings, FILE *file);

/* Writes every setting to a new file, under a comment. Running that file repeats the run. */
bool deck_save(const deck *settings, const char *comment, const char *path, oc_error *error);

#endif
