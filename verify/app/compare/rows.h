/* Pairs the rows of two tables, and hands their cells to the columns. */
#ifndef ROWS_H
#define ROWS_H

#include "app/compare/column.h"

/* One of the two tables that are compared. */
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

/* Pairs the rows by their step or particle number if both tables have one, and otherwise by their
 * place. It prints the rows that have no partner, and returns whether there were none. */
bool rows_in_order(pairing *p, oc_error *error);

/* Pairs the rows by the name in the first column. It prints the rows of EXPECTED that have no
 * partner, and returns whether there were none. Rows that only ACTUAL has get a note, and are no
 * difference. */
bool rows_by_name(pairing *p, oc_error *error);

#endif
