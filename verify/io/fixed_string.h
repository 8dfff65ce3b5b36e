/* Strings of a fixed capacity that are passed by value, for names, messages and command lines. Text
 * that does not fit is cut off. */
#ifndef FIXED_STRING_H
#define FIXED_STRING_H

#include <stddef.h>

#define PRINTF_LIKE(place) __attribute__((format(printf, place, (place) + 1)))

typedef struct {
    char text[4096];
} fixed_string;

/* A string made as printf would make it. Write formatted(...).text to get a char *. */
PRINTF_LIKE(1) fixed_string formatted(const char *format, ...);

/* Appends formatted text to a string in a buffer of `size` bytes. */
PRINTF_LIKE(3) void append(char *text, size_t size, const char *format, ...);

/* Appends formatted text to a string in an array. */
#define APPEND(array, ...) append((array), sizeof(array), __VA_ARGS__)

/* A copy of the text that is safe to print on one line, for text that may hold a user's file name.
 * A line break is shown as \n, and any other control character as ?. */
fixed_string on_one_line(const char *text);

/* Appends a space and the word, quoted if a shell would otherwise act on it. */
void append_shell_word(fixed_string *command, const char *word);

#endif
