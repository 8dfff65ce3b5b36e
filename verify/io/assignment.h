/* The `key = value` lines of decks and replay files. */
#ifndef ASSIGNMENT_H
#define ASSIGNMENT_H

#include "io/text.h"

typedef struct {
    char *key, *value; /* inside the line; the key is NULL for a blank or a comment */
} assignment;

/* Cuts the line in place. In a file any # outside quotes starts a comment; on the command line
 * only one after a space does. */
bool assignment_split(char *line, bool from_file, assignment *out, oc_error *error);

/* The value as it must be written for assignment_split() to give it back. */
fixed_string assignment_quote(const char *value);

#endif
