/* When two states fail the deck's method, the other readings of the paper that they might fit. */
#ifndef READINGS_H
#define READINGS_H

#include "io/problem.h"
#include "oracles/whole_step.h"

/* Says in a sentence which reading every equation holds under. Empty if there is none. */
phrase other_reading(const method_settings *method, const time_level *before,
                     const time_level *after, oc_error *error);

#endif
