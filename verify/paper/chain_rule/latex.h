#ifndef LATEX_H
#define LATEX_H

#include "io/errors.h"

/* Writes table1.tex and table2.tex from the CSV files of those names in the folder. Each is a bare
 * tabular, with the paper's columns, headings and rows. */
void latex_write_tables(const char *folder, oc_error *error);

#endif
