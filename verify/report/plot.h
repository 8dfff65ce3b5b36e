/* Figures, drawn by gnuplot from a CSV file. */
#ifndef PLOT_H
#define PLOT_H

#include "checks/exhibit.h"
#include "io/problem.h"

/* Writes STEM.svg and STEM.pdf with reports/plots/SCRIPT.gp. Without gnuplot it says so once and
 * succeeds. */
bool plot_draw(const char *script, const char *csv, const char *stem, oc_error *error);
bool plot_remove(const char *stem, oc_error *error);

/* Draws each figure of the list whose CSV in `folder` has rows. */
bool plot_exhibits(const exhibit *list, const char *folder, oc_error *error);

/* Removes what an earlier report left of them, so that nothing stale passes for new. */
bool remove_exhibits(const exhibit *list, const char *folder, oc_error *error);

#endif
