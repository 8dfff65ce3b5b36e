/* The checks of a gather and of an interpolation on the Yee mesh. In each function, the arrays at
 * the end of the list that are not const are room to work in. */
#ifndef YEE_GATHERING_H
#define YEE_GATHERING_H

#include "harness/checks/finding.h"
#include "yee/kernel.h"

/* Fills a field with values of size up to 1 that have no pattern, and are exact in a float. Each
 * value of `which` gives another field. */
void yee_rough_field(size_t count, unsigned which, double *field);

/* Checks that the gather returns a constant field as it is. */
finding yee_gather_constant(const yee_kernel *kernel, const yee_orbit *orbit, double *field);

/* Checks that the gather does the deposit's work: q shift_l mean_l is the sum of field_l J_l over
 * the nodes. This shows nothing on an axis with no shift. */
finding yee_gather_work(const yee_kernel *kernel, const yee_orbit *orbit, const double *current,
                        double *field);

/* Checks the gather along an axis with no shift, by setting the orbit's shortest shift to zero. The
 * spline along that axis must have `own_degree`. */
finding yee_gather_at_rest(const yee_kernel *kernel, const yee_orbit *orbit, int own_degree,
                           double *current, double *field);

/* How a field is interpolated along an axis on which it is staggered. */
typedef enum {
    AT_FULL_DEGREE,
    AT_LOWER_DEGREE,
    FROM_NODES, /* averaged to the nodes first, as in the momentum-conserving gather */
    STAGGERED_WAYS
} staggered_way;

/* Checks the interpolation of E and B at a point. way[0] is the way expected of E, and way[1] that
 * of B. If `way` is NULL, each component may have any way along each axis. */
finding yee_interpolation(const yee_kernel *kernel, const yee_orbit *orbit,
                          const staggered_way way[2], double *e, double *b);

/* Adds to `distance`, for E and for B, how far the kernel's value is from the value that each way
 * gives. */
void yee_weigh_ways(const yee_kernel *kernel, const yee_orbit *orbit, double *e, double *b,
                    double distance[2][STAGGERED_WAYS]);

#endif
