/* One column of EXPECTED, and how far ACTUAL has strayed from it. */
#ifndef COLUMN_H
#define COLUMN_H

#include "compare/rules.h"
#include "io/sheet.h"

typedef struct {
    char row[48], expected[48], actual[48];
    double distance;
} mismatch;

typedef struct {
    const char *name;
    int in_actual;
    const column_rule *rule;
    double size; /* the largest finite value in EXPECTED */
    bool by_row, exact;
    double limit, floor;
    size_t rows, differing;
    double expected_sum, actual_sum;
    mismatch first, worst;
} column;

/* Once every column's size is known. */
void column_set_limit(column *c, const column *all, int count, tolerances *given);

/* `key` is the column that names the row, or NO_COLUMN. */
void column_compare(column *c, int index, int key, sheet *expected, sheet *actual);

/* Prints what differs, and returns whether the column agrees. */
bool column_report(const column *c, const char *file, bool quiet);

#endif
