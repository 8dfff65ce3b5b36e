/* How closely each column must agree. docs/regression.md explains the table in rules.c. */
#ifndef RULES_H
#define RULES_H

#include "io/problem.h"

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
    const char *columns; /* shell patterns, separated by spaces */
    rule_kind kind;
    double rtol, floor;
    const char *terms; /* the column whose size is the floor's unit; NULL for a pure number */
} column_rule;

const column_rule *rule_for(const char *column, bool beside_verdict);
typedef struct {
    const char *text; /* VALUE or COLUMN=VALUE, as given */
    size_t column_length;
    bool relative, used;
    double value;
} tolerance_override;

enum { MAX_OVERRIDES = 256 };

typedef struct {
    bool exact, quiet;
    size_t count;
    tolerance_override list[MAX_OVERRIDES];
} tolerances;

bool tolerances_add(tolerances *all, const char *text, bool relative, oc_error *error);

/* One that names the column comes before one for all columns. NULL if there is neither. */
const tolerance_override *tolerances_find(tolerances *all, const char *column, bool relative);

#endif
