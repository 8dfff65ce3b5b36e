/* Works out from the first lines of a table what separates its cells, and where its header is. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "io/cells.h"

enum { LOOKAHEAD = 100 }; /* the header must be among this many lines that have text */

typedef struct {
    char *text;
    long number;
    const char *comment; /* the text after the comment's mark, or NULL if it is no comment */
} saved_line;

typedef struct {
    char separator, header_separator;
    const saved_line *header; /* NULL if there is none */
    size_t columns;
    bool row_names;   /* the header leaves out a first column of names, as R does */
    bool has_numbers; /* some line is plainly a row of data */
    const saved_line *too_wide;
} layout;

/* The text after the marks of a comment, or NULL if the line is no comment. # is always a mark, and
 * % is one if `percent`. */
const char *layout_comment(const char *line, bool percent);

/* Finds the layout of a table from its first lines. `known` is the name of a column that it
 * probably has, or NULL. `scratch` is room to work in, and the caller must release it. */
layout layout_find(const saved_line *lines, size_t count, const char *known, cells *scratch);

#endif
