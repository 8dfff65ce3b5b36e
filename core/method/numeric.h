/* Sums and maxima that can be trusted at the level of one rounding error. */
#ifndef OC_NUMERIC_H
#define OC_NUMERIC_H

#include "method/ieee.h"

#include <math.h>
#include <stddef.h>

#define OC_PI 3.14159265358979323846

/* The items from `begin` up to, but not including, `end`. */
typedef struct {
    size_t begin, end;
} oc_range;

/* A compensated sum. Start it at zero. */
typedef struct {
    double sum, lost;
} oc_sum;

/* Adds a term by Knuth's two-sum: `lost` collects what each addition rounds away. */
static inline void oc_sum_add(oc_sum *total, double term) {
    const double sum = total->sum + term, added = sum - total->sum;
    total->lost += (total->sum - (sum - added)) + (term - added);
    total->sum = sum;
}

static inline double oc_sum_value(oc_sum total) {
    return total.sum + total.lost;
}

/* The larger of two numbers. Unlike fmax it keeps a NaN, so that garbage never scores zero
 * error. */
static inline double oc_max(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

/* part / whole, with 0 / 0 read as no error. */
static inline double oc_ratio(double part, double whole) {
    return part == 0 ? 0 : part / whole;
}

#endif
