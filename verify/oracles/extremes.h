/* Maxima, minima and ratios for errors. Unlike fmax and fmin, these keep a NaN, so that garbage
 * never scores zero error. */
#ifndef EXTREMES_H
#define EXTREMES_H

#include <math.h>

static inline double larger(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

static inline double smaller(double a, double b) {
    return isnan(a) || a < b ? a : b;
}

/* part / whole, with 0 / 0 read as no error. */
static inline double fraction_of(double part, double whole) {
    return part == 0 ? 0 : part / whole;
}

#endif
