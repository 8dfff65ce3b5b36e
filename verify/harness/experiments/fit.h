/* A straight line through points given one by one. */
#ifndef FIT_H
#define FIT_H

#include <stddef.h>

enum { MAX_FIT_POINTS = 2048 };

typedef struct {
    size_t count;
    double x[MAX_FIT_POINTS], y[MAX_FIT_POINTS];
} line_fit;

void fit_add(line_fit *fit, double x, double y);

/* NaN with fewer than three points, or too many. */
double fit_slope(const line_fit *fit);

#endif
