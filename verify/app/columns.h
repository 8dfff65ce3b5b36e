/* What each column of a CSV file is: its heading on a page, and how closely `compare` holds it.
 * ci/manual holds every table that we write, and docs/tables.md, to this one. */
#ifndef COLUMNS_H
#define COLUMNS_H

#include <stdbool.h>

typedef enum {
    RULE_LABEL,    /* equal */
    RULE_VALUE,    /* row by row, within rtol of its size plus the rounding of its terms */
    RULE_FIELD,    /* the same, for a field of a state, which may be zero by symmetry */
    RULE_SQUARE,   /* the same, for an energy, which rounds as the square of an amplitude */
    RULE_RATIO,    /* the same, over its `terms`; it means nothing where those are all rounding */
    RULE_RESIDUAL, /* the same, but roundoff noise may differ freely at its own level */
    RULE_EFFORT,   /* the mean fails only when clearly worse */
    RULE_COUNT,    /* the mean fails when clearly larger or smaller */
    RULE_REPORTED  /* no result: a size of terms, or judged by the verdict beside it */
} rule_kind;

typedef struct {
    rule_kind kind;
    double rtol, floor;
    bool has_units;    /* the floor is in units of the size of its terms, and no pure number */
    const char *terms; /* the column that gives that size, if one does */
} column_rule;

/* Any name has a rule. */
const column_rule *rule_for(const char *column, bool beside_verdict);

/* NULL if it has none. */
const char *heading_of(const char *column);

#endif
