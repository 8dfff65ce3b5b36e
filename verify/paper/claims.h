/* The paper's quantitative claims. Each is read back from the CSV file that was written, so that a
 * wrong figure fails, and becomes a check and a row of claims.csv. */
#ifndef CLAIMS_H
#define CLAIMS_H

#include "harness/checks/context.h"

/* The table claims.csv, and what its claims are made of. */
typedef struct {
    driver_run *run;
    table_writer *out;
    const deck *settings;        /* the deck of the paper's run */
    bool has_split, has_unsplit; /* whether the kernel could do each run */
} claim_table;

/* The range in which a claim's value must lie. The paper sets no limits, so these are ours. Either
 * end may be infinite. */
typedef struct {
    double low, high;
} criterion;

/* Adds a claim, which holds if the value `ours` is within `wanted`. `paper` is what the paper says:
 * a number, or its words where it gives no number. */
void claim(const claim_table *claims, const char *name, const char *paper, double ours,
           criterion wanted);

/* Adds a claim that holds if the value `ours` is at most `high`. */
void claim_at_most(const claim_table *claims, const char *name, const char *paper, double ours,
                   double high);

enum { MAX_WRITTEN_ROWS = 2048 };

/* The values of one column, as they were read back from a table. */
typedef struct {
    size_t count;
    double value[MAX_WRITTEN_ROWS];
} written_column;

/* Reads a column of the run's table NAME.csv. A column that cannot be read whole gives a single
 * NaN. */
written_column claims_read(const claim_table *claims, const char *name, const char *column);

/* Reads a column of NAME.csv from the rows of one degree. There may be no such rows. */
written_column claims_read_degree(const claim_table *claims, const char *name, const char *column,
                                  int degree);

/* The largest difference between two columns, row by row. It is NaN if they differ in length. */
double claims_largest_difference(const written_column *a, const written_column *b);

/* The least, the largest and the mean of a column's absolute values. A NaN among the values makes
 * all three NaN. */
typedef struct {
    double least, largest, mean;
} column_sizes;

column_sizes claims_sizes(const claim_table *claims, const char *name, const char *column);

/* Checks that the figure has a row for each step from `first_step` to the last, at its time. */
void claims_check_times(const claim_table *claims, const char *name, long first_step);

#endif
