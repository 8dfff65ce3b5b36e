/* What happens to the fields at the start of a run, and in each step. */
#ifndef OC_FIELD_STEP_H
#define OC_FIELD_STEP_H

#include "method/fields.h"

/* Holds the fields still: makes `next` equal to `now`, and brings the values of `now` to the
 * nodes. */
void oc_fields_hold(oc_fields *fields);

/* Sets rho from the x component of `density`, less its mean, and phi from Poisson's equation. */
void oc_fields_start(oc_fields *fields, double *density);

/* Lines 7 to 9 of Algorithm 1. Finds `next` from `now` and `current` by (3.6) and (3.4), and brings
 * grad phi at the half step and the new A to the nodes. */
void oc_fields_advance(oc_fields *fields);

/* Brings U at the half step to the nodes. Only the diagnostics need it. */
void oc_fields_u_to_nodes(oc_fields *fields);

/* Makes `next` the present time level. */
void oc_fields_accept(oc_fields *fields);

#endif
