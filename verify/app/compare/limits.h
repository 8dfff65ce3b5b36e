/* Turns each column's rule into a limit in the table's own units. */
#ifndef COMPARE_LIMITS_H
#define COMPARE_LIMITS_H

#include "app/compare/column.h"

/* Sets the limit of every column. Each must already have its rule, its size and its terms. */
void limits_set(column *all, int count, tolerances *given);

#endif
