/* --rtol, --atol and --exact, which take the place of the rules in columns.c. */
#ifndef TOLERANCES_H
#define TOLERANCES_H

#include "io/errors.h"

/* One --rtol or --atol. */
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

/* The --rtol (if `relative`) or the --atol that applies to a column, or NULL. One that names the
 * column wins over one for all columns. */
const tolerance_override *tolerances_find(tolerances *all, const char *column, bool relative);

#endif
