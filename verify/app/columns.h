/* What is known of each column of our CSV files: its heading in a report, and how closely `compare`
 * holds it. ci/manual checks that this list, the tables and docs/tables.md agree. */
#ifndef COLUMNS_H
#define COLUMNS_H

#include <stdbool.h>

typedef enum {
    RULE_LABEL,    /* must be equal */
    RULE_VALUE,    /* each row within rtol of the column's size, plus rounding */
    RULE_FIELD,    /* a value of a state's field, which may be zero by symmetry */
    RULE_SQUARE,   /* a value of an energy, which rounds as an amplitude's square */
    RULE_RATIO,    /* a value divided by `terms`; void if those are all rounding */
    RULE_RESIDUAL, /* a value that may differ freely while it is only roundoff */
    RULE_EFFORT,   /* only the mean counts, and fails when clearly larger */
    RULE_COUNT,    /* only the mean counts, and fails when clearly larger or smaller */
    RULE_REPORTED  /* not compared: a size of terms, or a value beside a verdict */
} rule_kind;

/* How `compare` holds one column. `floor` is the error that passes however small the values are. */
typedef struct {
    rule_kind kind;
    double rtol, floor;
    bool has_units;    /* the floor is multiplied by the size of the column's terms */
    const char *terms; /* the column that gives the size of the terms, or NULL */
} column_rule;

/* The rule for a column of this name. A name that is not listed gets the rule for a plain value.
 * `beside_verdict` says that the table has a column of verdicts. */
const column_rule *rule_for(const char *column, bool beside_verdict);

/* The column's heading in words, or NULL if it has none. */
const char *heading_of(const char *column);

#endif
