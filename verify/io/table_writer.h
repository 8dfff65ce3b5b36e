/* Writes a CSV file, cell by cell. A row is written as soon as its last cell is given, and either
 * whole or not at all. */
#ifndef TABLE_WRITER_H
#define TABLE_WRITER_H

#include "io/errors.h"

#include <sys/types.h>

/* A table that is being written. Every function accepts NULL for it, and then does nothing. The
 * first failure is left in the `error` that it was opened with, and later rows are dropped. */
typedef struct table_writer table_writer;

/* Creates a table. `header` is the names of its columns, separated by commas. */
table_writer *table_writer_open(const char *path, const char *header, oc_error *error);
/* Opens an existing table with this header, to add rows after its first `bytes` bytes. Whatever
 * followed those bytes is dropped. */
table_writer *table_writer_continue(const char *path, const char *header, off_t bytes,
                                    oc_error *error);
void table_writer_close(table_writer *out);

/* Waits until the rows so far would outlast a power cut. */
void table_writer_flush(table_writer *out);

void table_add_text(table_writer *out, const char *text);
void table_add_numbers(table_writer *out, const double *values, size_t count);

/* Adds any number of numeric cells: TABLE_ADD(out, degree, residual). */
#define TABLE_ADD(out, ...)                                                                        \
    table_add_numbers((out), (const double[]){__VA_ARGS__},                                        \
                      sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

#endif
