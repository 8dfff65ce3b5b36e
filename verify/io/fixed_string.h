/* Short texts that are passed by value: names, messages and command lines. */
#ifndef FIXED_STRING_H
#define FIXED_STRING_H

#include <stddef.h>

#define PRINTF_LIKE(place) __attribute__((format(printf, place, (place) + 1)))

typedef struct {
    char text[4096];
} fixed_string;

/* In all of these, what does not fit is cut. */
PRINTF_LIKE(1) fixed_string formatted(const char *format, ...);

/* Appends to a string in a buffer of `size` bytes. */
PRINTF_LIKE(3) void append(char *text, size_t size, const char *format, ...);

/* The same for a string in an array. */
#define APPEND(array, ...) append((array), sizeof(array), __VA_ARGS__)

/* For text that may hold a user's name of a file. A line break is shown as \n, and any other
 * character that a terminal would obey as ?. */
fixed_string on_one_line(const char *text);

/* Appends a space and the word, quoted if a shell would otherwise act on it. */
void append_shell_word(fixed_string *command, const char *word);

#endif
