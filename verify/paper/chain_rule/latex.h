#ifndef LATEX_H
#define LATEX_H

#include "io/problem.h"

/* Writes NAME.tex from NAME.csv, which has the columns of the paper's Table 1 or 2. */
void latex_write_table(const char *folder, const char *name, const char *first_column,
                       oc_error *error);

#endif
