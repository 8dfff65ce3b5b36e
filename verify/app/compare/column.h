/* One column of the table EXPECTED, and how far the table ACTUAL has strayed from it. */
#ifndef COLUMN_H
#define COLUMN_H

#include "app/columns.h"
#include "app/compare/tolerances.h"
#include "io/table_reader.h"

typedef struct {
    const char *text;
    bool numeric;
    double value;
} cell;

cell cell_of(table_reader *in, int index);

/* How a message names a row: "step 7", "line 12". */
typedef struct {
    const char *key, *label;
    long line; /* the row's line in its file, which names it if key is NULL */
} row_name;

/* A row in which the two tables differ. */
typedef struct {
    char row[160], expected[48], actual[48];
    double distance;
    size_t after_rows;
} mismatch;

typedef struct {
    const char *name;
    int in_actual; /* the column's index in ACTUAL */
    const column_rule *rule;
    double size;             /* the largest finite value in EXPECTED */
    double terms;            /* the size of the rule's terms; 0 if no table gives it */
    bool terms_are_borrowed; /* `terms` comes from ACTUAL, and so may only narrow the limit */
    bool by_row, exact;
    bool is_idle;    /* the column is a ratio of rounding errors, and is not compared */
    bool noise_only; /* a residual of unknown terms: only its order of magnitude counts */
    double limit;
    size_t rows, differing;
    size_t rows_at_roundoff; /* how many of the first rows lie far within the limit */
    double expected_sum, actual_sum, actual_size;
    mismatch first, worst;
} column;

/* Compares the two cells of one row, and notes the result in the column. */
void column_compare(column *c, const row_name *row, cell expected, cell actual);

/* Whether the column agreed to roundoff for a while, and then crept up to its limit. */
bool column_parted_slowly(const column *c);

/* Prints what differs, and returns whether the column agrees. */
bool column_report(const column *c, const char *file, bool quiet);

#endif
