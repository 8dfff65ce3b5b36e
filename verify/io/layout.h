/* Works out from the first lines of a table what separates its cells, and where its header is. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "io/cells.h"

enum { LOOKAHEAD = 100 }; /* the header is among this many lines with text */

typedef struct {
    char *text;
    long number;
    const char *comment; /* what follows the mark, or NULL if the line is no comment */
} saved_line;

typedef struct {
    char separator, header_separator;
    const saved_line *header; /* NULL if there is none */
    size_t columns;
    bool row_names;   /* a first column that the header leaves out, as R writes it */
    bool has_numbers; /* some line is plainly a row of data */
    const saved_line *too_wide;
} layout;

/* What follows the marks of a comment, or NULL. # is always a mark, and % if `percent`. */
const char *layout_comment(const char *line, bool percent);

/* `known` is a likely name of a column, or NULL. `scratch` is left started. */
layout layout_find(const saved_line *lines, size_t count, const char *known, cells *scratch);

#endif
