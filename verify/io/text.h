/* The one place where users' files become lines of text. UTF-16 and UTF-32 are turned into UTF-8;
 * other bytes pass unchanged, so that a comment may be in any code page. */
#ifndef TEXT_H
#define TEXT_H

#include "io/errors.h"

#include <stdint.h>

enum { MAX_LINE_BYTES = 1 << 20 };

typedef enum { READ_OK, READ_END, READ_FAILED } read_result;

typedef struct text_reader text_reader;

/* Opens a file of at most `max_bytes`, or returns NULL. `path` must outlive the reader. */
text_reader *text_open(const char *path, uint64_t max_bytes, oc_error *error);
void text_close(text_reader *reader);

/* Reads the next line, without its ending. The caller may change the line, which lasts until the
 * next call. */
read_result text_next_line(text_reader *reader, char **line, oc_error *error);

/* The line as UTF-8. A line that is not valid UTF-8 is taken for Latin-1, or for Windows' superset
 * of that. The result lasts until the next call. Tables use this function; decks do not, since
 * their bytes may name a file. */
char *text_as_utf8(text_reader *reader, char *line);
long text_line_number(const text_reader *reader);

/* Cuts spaces from both ends in place, the no-break and invisible ones too. */
char *text_trim(char *text);

/* The length of `prefix` if `text` starts with it in any letter case, else 0. */
size_t text_prefix(const char *text, const char *prefix);

typedef struct {
    char text[64];
} short_text;

/* Returns the first of some words that single spaces separate, and moves `words` on to the next. */
short_text text_take_word(const char **words);

/* A column's name reduced to its letters and digits, in lower case, without any unit in
 * brackets. */
short_text text_plain_name(const char *name);

/* The edit distance of two short words: how many letters must be inserted, deleted, changed or
 * swapped with a neighbour. */
size_t text_distance(const char *a, const char *b);

/* Whether the name matches one of some shell patterns, in any letter case. Spaces separate the
 * patterns. */
bool name_matches(const char *name, const char *patterns);

#endif
