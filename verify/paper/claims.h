/* The paper's quantitative claims. Each is read back from the CSV file that was written, so that a
 * wrong figure fails, and becomes a check and a row of claims.csv. */
#ifndef CLAIMS_H
#define CLAIMS_H

#include "harness/checks/context.h"

typedef struct {
    driver_run *run;
    table_writer *out;
    const deck *settings;        /* of the paper's run */
    bool has_split, has_unsplit; /* whether the kernel could do each run */
} claim_table;

/* Ours, as the paper sets no limits. Either end may be infinite. */
typedef struct {
    double low, high;
} criterion;

/* `paper` is the claim's value there: in words, where the paper gives no number. */
void claim(const claim_table *claims, const char *name, const char *paper, double ours,
           criterion wanted);

/* For a claim that the paper makes in words, with a limit of ours. */
void claim_at_most(const claim_table *claims, const char *name, const char *paper, double ours,
                   double high);

enum { MAX_WRITTEN_ROWS = 2048 };

/* A column of the run's table NAME.csv. One that cannot be read whole is a single NaN. */
typedef struct {
    size_t count;
    double value[MAX_WRITTEN_ROWS];
} written_column;

written_column claims_read(const claim_table *claims, const char *name, const char *column);

/* The same, for only the rows of one degree. There may be none. */
written_column claims_read_degree(const claim_table *claims, const char *name, const char *column,
                                  int degree);

/* NaN if the two differ in length. */
double claims_largest_difference(const written_column *a, const written_column *b);

/* Over the sizes of a column's values. A NaN among them makes all three NaN. */
typedef struct {
    double least, largest, mean;
} column_sizes;

column_sizes claims_sizes(const claim_table *claims, const char *name, const char *column);

/* Checks that the figure has a row for each step from `first_step` to the last, at its time. */
void claims_check_times(const claim_table *claims, const char *name, long first_step);

#endif
