/* How far the two sides of an equation are apart, in units of what may separate them. */
#ifndef MISFIT_H
#define MISFIT_H

#include "oracles/limits.h"

#include <stddef.h>

/* What rounding can do to a single value, and what an unfinished solve can do to the RMS. */
typedef struct {
    double rounding, solving;
} allowance;

typedef struct {
    size_t item; /* the particle or node that is worst off */
    int component;
    double expected, actual;
    double worst, outlier, squares;
    size_t count;
} misfit;

void misfit_note(misfit *m, size_t item, int component, double expected, double actual,
                 allowance allowed);

/* The equation holds if this is at most 1. A NaN is kept. */
double misfit_ratio(const misfit *m);

#endif
