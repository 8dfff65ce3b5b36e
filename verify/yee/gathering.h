/* What holds for a gather and an interpolation on the Yee mesh. The last arrays are room to work
 * in. */
#ifndef YEE_GATHERING_H
#define YEE_GATHERING_H

#include "trials/property.h"
#include "trials/yee_kernel.h"

/* Values of size up to 1 with no pattern, each exact in a float. `which` picks another field. */
void yee_rough_field(size_t count, unsigned which, double *field);

finding yee_gather_constant(const yee_kernel *kernel, const yee_orbit *orbit, double *field);

/* q d_l mean_l is the sum of field_l J_l. That is blind on an axis with no shift. */
finding yee_gather_work(const yee_kernel *kernel, const yee_orbit *orbit, const double *current,
                        double *field);

finding yee_interpolation(const yee_kernel *kernel, const yee_orbit *orbit, double *e, double *b);

#endif
