/* Splits lines into the trimmed cells of one row, with libcsv. */
#ifndef CELLS_H
#define CELLS_H

#include "io/text.h"

#include <csv.h>

enum { MAX_COLUMNS = 4096 };
enum { BLANKS = ' ' }; /* as a separator: any run of spaces and tabs */

typedef struct {
    struct csv_parser parser;
    bool complete; /* false while a quoted cell runs on into the next line */
    bool overflow;
    char separator;
    size_t count, used;
    char *cell[MAX_COLUMNS];
    char text[MAX_LINE_BYTES + MAX_COLUMNS];
} cells;

/* Prepares to split lines at this separator. `row` must be zeroed, or have been started before.
 * Release it with cells_release(). */
void cells_start(cells *row, char separator);
void cells_release(cells *row);

/* Splits a line, which begins a new row or continues an incomplete one. Returns NULL on success,
 * and otherwise says what is wrong. */
const char *cells_feed(cells *row, const char *line);

/* The number of cells up to the last that is not empty. */
size_t cells_width(const cells *row);

#endif
