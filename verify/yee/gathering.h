/* What holds for a gather and an interpolation on the Yee mesh. The last arrays are room to work
 * in. */
#ifndef YEE_GATHERING_H
#define YEE_GATHERING_H

#include "harness/checks/finding.h"
#include "yee/kernel.h"

/* Values of size up to 1 with no pattern, each exact in a float. `which` picks another field. */
void yee_rough_field(size_t count, unsigned which, double *field);

finding yee_gather_constant(const yee_kernel *kernel, const yee_orbit *orbit, double *field);

/* q d_l mean_l is the sum of field_l J_l. That is blind on an axis with no shift. */
finding yee_gather_work(const yee_kernel *kernel, const yee_orbit *orbit, const double *current,
                        double *field);

/* So this takes away the orbit's shortest shift. Along that axis the spline has `own_degree`. */
finding yee_gather_at_rest(const yee_kernel *kernel, const yee_orbit *orbit, int own_degree,
                           double *current, double *field);

/* `lowered` says whether E, and B, have one degree less along staggered axes. If it is NULL, each
 * component may have either along each axis. */
finding yee_interpolation(const yee_kernel *kernel, const yee_orbit *orbit, const bool lowered[2],
                          double *e, double *b);

/* Adds, for E and for B, how much nearer the lower degree comes than the full one. */
void yee_weigh_lowering(const yee_kernel *kernel, const yee_orbit *orbit, double *e, double *b,
                        double evidence[2]);

#endif
