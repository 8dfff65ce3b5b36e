/* Figures, drawn by gnuplot from a CSV file. */
#ifndef PLOT_H
#define PLOT_H

#include "harness/checks/report_item.h"
#include "io/errors.h"

/* Writes STEM.svg and STEM.pdf with reports/plots/SCRIPT.gp. If gnuplot is absent or fails, that
 * is said once on stderr and is no error: only a failed write is. */
bool plot_draw(const char *script, const char *csv, const char *stem, oc_error *error);

/* The figures of one driver. */
typedef struct {
    const report_item *list;
    const char *folder, *drafts; /* where the tables are, and where the figures go */
} gallery;

/* Draws each figure whose CSV file has rows, up to `at_once` of them at a time. */
bool plot_galleries(const gallery *galleries, size_t count, int at_once, oc_error *error);

enum { PLOT_FORMATS = 2 };
extern const char *const plot_formats[PLOT_FORMATS];

#endif
