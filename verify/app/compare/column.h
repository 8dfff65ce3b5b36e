/* One column of EXPECTED, and how far ACTUAL has strayed from it. */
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
    long line; /* used if key is NULL */
} row_name;

typedef struct {
    char row[160], expected[48], actual[48];
    double distance;
    size_t after_rows;
} mismatch;

typedef struct {
    const char *name;
    int in_actual;
    const column_rule *rule;
    double size;             /* the largest finite value in EXPECTED */
    double terms;            /* the size of the rule's terms; 0 if no table gives it */
    bool terms_are_borrowed; /* from ACTUAL, which may use them only to narrow its own limit */
    bool by_row, exact;
    bool is_idle;    /* a ratio to rounding error */
    bool noise_only; /* a residual of unknown terms, of which only the order is judged */
    double limit;
    size_t rows, differing;
    size_t rows_at_roundoff; /* of the first rows, those far within the limit */
    double expected_sum, actual_sum, actual_size;
    mismatch first, worst;
} column;

void column_compare(column *c, const row_name *row, cell expected, cell actual);

/* Whether the column agreed to roundoff for a while, and then crept up to its limit. */
bool column_parted_slowly(const column *c);

/* Prints what differs, and returns whether the column agrees. */
bool column_report(const column *c, const char *file, bool quiet);

#endif
