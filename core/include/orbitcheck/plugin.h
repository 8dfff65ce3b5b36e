/* What a kernel of your own exports, so that `--kernel path/to/libmine.so` can load it.
 *
 * Lengths are in cells: node (i, j, k) lies at (i, j, k), and the mesh has period n[0], n[1], n[2],
 * any of which may be smaller than the stencil. S_g is the centred tensor-product B-spline of node
 * g. A vector field holds component l of node (i, j, k) at [3 * ((i * n[1] + j) * n[2] + k) + l].
 *
 * An orbit is x(s) = start + s shift for 0 <= s <= 1. It may start outside the box, and the shift
 * may be zero, subnormal or longer than the box. Sbar_g is the integral of S_g(x(s)) over s. At
 * degree 1 the gradient jumps at a knot, and within rounding of one either side's is right.
 *
 * The functions are called from one thread. */
#ifndef ORBITCHECK_PLUGIN_H
#define ORBITCHECK_PLUGIN_H

#ifdef __cplusplus
extern "C" {
#endif

#define ORBITCHECK_PLUGIN_VERSION 1

/* Keeps the functions visible in a library that is built with -fvisibility=hidden. */
#pragma GCC visibility push(default)

/* Required. Returns ORBITCHECK_PLUGIN_VERSION. */
int orbitcheck_plugin_version(void);

/* Required. Returns non-zero for each degree, of 1 to 4, that the functions below can do. A kernel
 * of yee.h is asked about higher degrees too, so that the verdict can say what it leaves out. */
int orbitcheck_supports_degree(int degree);

/* Required. Adds amount[l] Sbar_g to component l of every node g of `current`. */
void orbitcheck_deposit(int degree, const int n[3], const double start[3], const double shift[3],
                        const double amount[3], double *current);

/* Optional. Sets mean[l] to the sum over g of field_lg Sbar_g. */
void orbitcheck_gather(int degree, const int n[3], const double start[3], const double shift[3],
                       const double *field, double mean[3]);

/* Optional. Sets d[3 * l + j] to the integral over s of the sum over g of
 * ((1 - s) a_old_lg + s a_new_lg) times the derivative of S_g along axis j at x(s). */
void orbitcheck_gradient(int degree, const int n[3], const double start[3], const double shift[3],
                         const double *a_old, const double *a_new, double d[9]);

/* Optional. Sets value[l] to the sum over g of field_lg S_g(position). */
void orbitcheck_interpolate(int degree, const int n[3], const double position[3],
                            const double *field, double value[3]);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif
#endif
