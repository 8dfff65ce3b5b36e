/* The range of units in which a run can be solved and judged. */
#ifndef SCALES_H
#define SCALES_H

#include "io/errors.h"
#include "oracles/level_sizes.h"

/* Refuses a run in which the square of some field, or of its rounding error, would leave the range
 * of a double. The message names the scale that is at fault. `sizes` are those of the start. */
bool scales_fit(const method_settings *method, const level_sizes *sizes, oc_error *error);

#endif
