/* The `key = value` lines of decks and replay files. */
#ifndef ASSIGNMENT_H
#define ASSIGNMENT_H

#include "io/text.h"

typedef struct {
    char *key, *value; /* both point into the line; `key` is NULL for a blank line or a comment */
} assignment;

/* Splits a line into its key and its value, in place. In a file, any # outside quotes starts a
 * comment. On the command line, only a # after a space does. */
bool assignment_split(char *line, bool from_file, assignment *out, oc_error *error);

/* The value as it must be written for assignment_split() to give it back. */
fixed_string assignment_quote(const char *value);

#endif
