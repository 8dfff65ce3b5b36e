/* A least-squares line through points that are given one by one. */
#ifndef FIT_H
#define FIT_H

#include <stddef.h>

enum { MAX_FIT_POINTS = 2048 };

typedef struct {
    size_t count;
    double x[MAX_FIT_POINTS], y[MAX_FIT_POINTS];
} line_fit;

void fit_add(line_fit *fit, double x, double y);

/* The line's slope. It is NaN with fewer than three points, or more than MAX_FIT_POINTS. */
double fit_slope(const line_fit *fit);

#endif
