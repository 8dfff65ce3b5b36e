/* Finds the usual slips in a wrapper, such as a shifted index or swapped components. They are no
 * fault of the routine inside the wrapper. */
#ifndef YEE_SLIPS_H
#define YEE_SLIPS_H

#include "yee/identities.h"
#include "yee/orbits.h"

/* Says what would have to be undone for a failing kernel to pass. Empty if no usual slip explains
 * it. */
fixed_string yee_find_slip(const yee_examiner *e, yee_orbits orbits);

#endif
