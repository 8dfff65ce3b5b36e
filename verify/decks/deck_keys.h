/* The keys of a deck. Each key has one row, which the parser, the range check, the help and the
 * echo all read. */
#ifndef DECK_KEYS_H
#define DECK_KEYS_H

#include "decks/deck.h"

enum { MAX_DECK_KEYS = 64 };

typedef enum { KEY_INTEGER, KEY_REAL, KEY_FLAG, KEY_CHOICE, KEY_TEXT, KEY_IGNORED } key_kind;

/* The spellings of choice i, separated by spaces, the usual one first. NULL past the last. */
typedef const char *choice_spellings(int i);

typedef struct {
    const char *names; /* the key's spellings, separated by spaces, the usual one first */
    key_kind kind;
    size_t offset;       /* where the key's member lies in a deck */
    const char *initial; /* the default, as it would be typed */
    double low, high;
    choice_spellings *choices;
    const char *meaning;
} deck_key;

extern const deck_key deck_keys[];
extern const size_t deck_key_count;

/* The key of that name, or NULL with a message that suggests the nearest key. */
const deck_key *deck_key_find(const char *name, oc_error *error);

bool deck_key_set(const deck_key *key, const char *value, deck *settings, oc_error *error);
fixed_string deck_key_get(const deck_key *key, const deck *settings);

void deck_keys_print_help(FILE *file);

#endif
