/* Figures, drawn by gnuplot from a CSV file. */
#ifndef PLOT_H
#define PLOT_H

#include "harness/checks/report_item.h"
#include "io/errors.h"

/* Writes STEM.svg and STEM.pdf with reports/plots/SCRIPT.gp. If gnuplot is absent or fails, that
 * is said once on stderr and is no error: only a failed write is. */
bool plot_draw(const char *script, const char *csv, const char *stem, oc_error *error);

typedef struct {
    const report_item *list;
    const char *folder, *drafts; /* of the tables, and for the figures */
} gallery;

/* Draws each figure of the lists whose CSV has rows, several at a time. */
bool plot_galleries(const gallery *galleries, size_t count, int at_once, oc_error *error);

enum { PLOT_FORMATS = 2 };
extern const char *const plot_formats[PLOT_FORMATS];

#endif
