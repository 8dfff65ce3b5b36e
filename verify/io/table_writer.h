/* Writes CSV. A row reaches the disk whole, as soon as its last cell is given, or not at all. */
#ifndef TABLE_WRITER_H
#define TABLE_WRITER_H

#include "io/errors.h"

#include <sys/types.h>

/* Every function accepts NULL for a table, and then does nothing. The first failure is left in
 * the `error` given to table_writer_open(), and later rows are dropped. */
typedef struct table_writer table_writer;

/* `header` is the column names, separated by commas. */
table_writer *table_writer_open(const char *path, const char *header, oc_error *error);
/* Adds rows to a table that has this header, after its first `bytes`. What followed them is
 * dropped. */
table_writer *table_writer_continue(const char *path, const char *header, off_t bytes,
                                    oc_error *error);
void table_writer_close(table_writer *out);

/* Waits until the rows so far would outlast a power cut. */
void table_writer_flush(table_writer *out);

void table_add_text(table_writer *out, const char *text);
void table_add_numbers(table_writer *out, const double *values, size_t count);

#define TABLE_ADD(out, ...)                                                                        \
    table_add_numbers((out), (const double[]){__VA_ARGS__},                                        \
                      sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

#endif
