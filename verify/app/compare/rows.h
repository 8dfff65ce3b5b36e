/* Pairs the rows of two tables, and hands their cells to the columns. */
#ifndef ROWS_H
#define ROWS_H

#include "app/compare/column.h"

typedef struct {
    const char *path;
    table_reader *in;
    size_t rows;
} side;

typedef struct {
    side expected, actual;
    column *columns;
    int count;
    bool quiet;
} pairing;

/* Each prints the rows that have no partner, and returns whether the tables have the rows that they
 * should. The first goes by step or particle number where both tables have one, else by place. */
bool rows_in_order(pairing *p, oc_error *error);

/* By the name in the first column. Rows that only ACTUAL has are mentioned, and no more. */
bool rows_by_name(pairing *p, oc_error *error);

#endif
