/* What a kernel on the Yee mesh exports, so that `--kernel path/to/libmine.so` can check it.
 * orbitcheck_plugin_version and orbitcheck_supports_degree of plugin.h are required too.
 *
 * The spacing, the time step and the cell's volume are 1, and node g = (i, j, k) lies at g. An
 * array holds component l at index g in [3 * ((i * n[1] + j) * n[2] + k) + l]. For J and E that
 * value lies half a cell above g along axis l. For B it lies half a cell above g along the other
 * two axes.
 *
 * Nothing wraps: an orbit stays at least degree + 3 nodes inside the block. With one or two
 * dimensions the later axes have n = 1 and start = 0, and their shift is the velocity out of the
 * plane. */
#ifndef ORBITCHECK_YEE_H
#define ORBITCHECK_YEE_H

#include "plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    int dimensions;       /* 1, 2 or 3; the default is 3 */
    double longest_shift; /* |shift| stays below it on every axis; the default is 1 */
    /* DBL_EPSILON, the default, or FLT_EPSILON. With the latter, start, shift, their sum, the
     * charge and the fields are all exact in a float. */
    double epsilon;
    /* NULL, the default, or the scheme that the deposit must match node by node:
     * "esirkepov", "split-esirkepov", "exact", "ez", "zigzag" or "direct". */
    const char *scheme;
} orbitcheck_yee_traits;

#pragma GCC visibility push(default)

/* Optional. It is given the defaults, and changes what differs. */
void orbitcheck_yee_describe(orbitcheck_yee_traits *traits);

/* Required. Adds the current of a particle that goes from start to start + shift. */
void orbitcheck_yee_deposit(int degree, const int n[3], const double start[3],
                            const double shift[3], double charge, double *current);

/* Optional, for a routine that takes many particles at once. Adds the current of `count` of them;
 * particle p has start[3 * p + l], shift[3 * p + l] and charge[p]. */
void orbitcheck_yee_deposit_batch(int degree, const int n[3], int count, const double *start,
                                  const double *shift, const double *charge, double *current);

/* Optional. Adds the charge of one particle at `position` to rho[(i * n[1] + j) * n[2] + k]. */
void orbitcheck_yee_deposit_charge(int degree, const int n[3], const double position[3],
                                   double charge, double *rho);

/* Optional. Sets the mean of E over the orbit, as an implicit code pairs it with its deposit. */
void orbitcheck_yee_gather(int degree, const int n[3], const double start[3], const double shift[3],
                           const double *field, double mean[3]);

/* Optional. Sets E and B at a point, as an explicit code does. Along an axis on which a component
 * is staggered, its spline may be of `degree` or of one less, or the component may first be
 * averaged to the nodes. That choice is alike for all components of a field. */
void orbitcheck_yee_interpolate(int degree, const int n[3], const double position[3],
                                const double *e, const double *b, double e_at[3], double b_at[3]);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
