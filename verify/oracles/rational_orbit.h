/* The orbit integrals in exact arithmetic. Doubles are rationals, so the integrals are too. Nothing
 * here comes from core: the splines are sums of truncated powers, integrated term by term. */
#ifndef RATIONAL_ORBIT_H
#define RATIONAL_ORBIT_H

#include <stddef.h>
#include <stdio.h>

#include <gmp.h>

/* The integrals that are found for each node g. The first three are Sbar_g, and S_g at the two ends
 * of the orbit. INTEGRAL_EARLY + j integrates (1 - s) d_j S_g over the orbit, and INTEGRAL_LATE + j
 * integrates s d_j S_g. On a knot, where the linear spline has a kink, the derivative is that of
 * the cell above. */
typedef enum {
    INTEGRAL_WEIGHT,
    INTEGRAL_AT_START,
    INTEGRAL_AT_END,
    INTEGRAL_EARLY,
    INTEGRAL_LATE = INTEGRAL_EARLY + 3,
    INTEGRAL_COUNT = INTEGRAL_LATE + 3
} integral_name;

enum { RATIONAL_MAX_NODES = 600 };

typedef struct {
    size_t nodes;
    mpz_t denominator;
    mpz_t numerator[RATIONAL_MAX_NODES][INTEGRAL_COUNT];
} rational_orbit;

void rational_orbit_init(rational_orbit *out, int degree, const int n[3], const double start[3],
                         const double shift[3]);
void rational_orbit_clear(rational_orbit *done);

/* One integral as a floating-point number, correct to 2^-60. */
long double rational_orbit_value(const rational_orbit *exact, size_t node, int integral);

#endif
