/* Reads a table as people and their programs save it, a row at a time: separated by commas,
 * semicolons, tabs or runs of spaces, with blank rows, comments, and titles above the header. */
#ifndef TABLE_READER_H
#define TABLE_READER_H

#include "io/text.h"

typedef struct table_reader table_reader;

enum { NO_COLUMN = -1 };

/* Opens a table and finds its header, or returns NULL. `known_column`, if not NULL, names a column
 * that helps to tell the header from a title. A file with no rows at all opens with no columns. */
table_reader *table_reader_open(const char *path, const char *known_column, oc_error *error);
void table_reader_close(table_reader *in);

int table_reader_columns(const table_reader *in);
/* Whether the table has a header. Without one, its columns are named 1, 2, 3, ... */
bool table_reader_has_header(const table_reader *in);
const char *table_reader_name(const table_reader *in, int column);

/* The index of the column with this name in any letter case, or NO_COLUMN. */
int table_reader_find(const table_reader *in, const char *name);

/* Finds a column by its name, and fails if the table lacks it. */
bool table_reader_require(const table_reader *in, const char *name, int *column, oc_error *error);

/* Finds `count` columns by their names, and skips any name that is NULL. If some are missing, one
 * error names them all. */
bool table_reader_require_all(const table_reader *in, const char *const *names, size_t count,
                              int *columns, oc_error *error);

/* Moves on to the next row. At the end of the table it fails if a number such as 1,200 was read,
 * and no other number has settled which mark is the decimal one. */
read_result table_reader_next(table_reader *in, oc_error *error);

long table_reader_line(const table_reader *in);
const char *table_reader_cell(const table_reader *in, int column);

/* Reads a cell of the present row, and returns false if it is not a number. Here nan and inf count
 * as numbers. */
bool table_reader_number(table_reader *in, int column, double *value);
bool table_reader_finite(table_reader *in, int column, double *value, oc_error *error);

#endif
