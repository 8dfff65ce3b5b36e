/* Reads a table as people and their programs save it, a row at a time: separated by commas,
 * semicolons, tabs or runs of spaces, with blank rows, comments, and titles above the header. */
#ifndef TABLE_READER_H
#define TABLE_READER_H

#include "io/text.h"

typedef struct sheet sheet;

enum { NO_COLUMN = -1 };

/* `known_column`, if not NULL, helps to tell the header from a title. A file with no row at all
 * opens with no columns. NULL on failure. */
sheet *sheet_open(const char *path, const char *known_column, oc_error *error);
void sheet_close(sheet *in);

int sheet_columns(const sheet *in);
bool sheet_has_header(const sheet *in); /* without one, the columns are named 1, 2, 3, ... */
const char *sheet_name(const sheet *in, int column);
int sheet_find(const sheet *in, const char *name); /* in any letter case */

/* Like sheet_find, but a missing column is an error. */
bool sheet_require(const sheet *in, const char *name, int *column, oc_error *error);

/* The same for those of `count` columns whose name is not NULL. One error names all that lack. */
bool sheet_require_all(const sheet *in, const char *const *names, size_t count, int *columns,
                       oc_error *error);

/* At the end, fails if some number read was ambiguous and no other settled the decimal mark. */
read_result sheet_next(sheet *in, oc_error *error);

long sheet_line(const sheet *in);
const char *sheet_cell(const sheet *in, int column);

/* False if the cell is not a number. nan and inf are numbers here. */
bool sheet_number(sheet *in, int column, double *value);
bool sheet_finite(sheet *in, int column, double *value, oc_error *error);

#endif
