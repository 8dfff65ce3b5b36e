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

/* How a field is interpolated along an axis on which it is staggered. */
typedef enum {
    AT_FULL_DEGREE,
    AT_LOWER_DEGREE,
    FROM_NODES, /* after it is averaged to them, as in the momentum-conserving gather */
    STAGGERED_WAYS
} staggered_way;

/* `way` is that of E, and of B. If it is NULL, each component may have any along each axis. */
finding yee_interpolation(const yee_kernel *kernel, const yee_orbit *orbit,
                          const staggered_way way[2], double *e, double *b);

/* Adds, for E and for B, how far the kernel's value is from that of each way. */
void yee_weigh_ways(const yee_kernel *kernel, const yee_orbit *orbit, double *e, double *b,
                    double distance[2][STAGGERED_WAYS]);

#endif
