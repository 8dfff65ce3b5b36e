/* Looks for a bias. A constant with too few digits errs by less than rounding on each orbit, but
 * always in the same direction. */
#ifndef YEE_BIAS_H
#define YEE_BIAS_H

#include "yee/identities.h"
#include "yee/orbits.h"

/* The largest relative error that the orbits have in common, as far as they show it beyond
 * doubt. */
finding yee_bias(const yee_examiner *e, yee_orbits orbits);

#endif
