/* Reads a table as people and their programs save it, a row at a time: separated by commas,
 * semicolons, tabs or runs of spaces, with blank rows, comments, and titles above the header. */
#ifndef TABLE_READER_H
#define TABLE_READER_H

#include "io/text.h"

typedef struct table_reader table_reader;

enum { NO_COLUMN = -1 };

/* `known_column`, if not NULL, helps to tell the header from a title. A file with no row at all
 * opens with no columns. NULL on failure. */
table_reader *table_reader_open(const char *path, const char *known_column, oc_error *error);
void table_reader_close(table_reader *in);

int table_reader_columns(const table_reader *in);
bool table_reader_has_header(
    const table_reader *in); /* without one, the columns are named 1, 2, 3, ... */
const char *table_reader_name(const table_reader *in, int column);
int table_reader_find(const table_reader *in, const char *name); /* in any letter case */

/* Like table_reader_find, but a missing column is an error. */
bool table_reader_require(const table_reader *in, const char *name, int *column, oc_error *error);

/* The same for those of `count` columns whose name is not NULL. One error names all that lack. */
bool table_reader_require_all(const table_reader *in, const char *const *names, size_t count,
                              int *columns, oc_error *error);

/* At the end, fails if some number read was ambiguous and no other settled the decimal mark. */
read_result table_reader_next(table_reader *in, oc_error *error);

long table_reader_line(const table_reader *in);
const char *table_reader_cell(const table_reader *in, int column);

/* False if the cell is not a number. nan and inf are numbers here. */
bool table_reader_number(table_reader *in, int column, double *value);
bool table_reader_finite(table_reader *in, int column, double *value, oc_error *error);

#endif
