/* The diagnostics of the fields. Sums over the nodes are taken over the modes, by Parseval's
 * theorem. */
#ifndef OC_FIELD_DIAGNOSTICS_H
#define OC_FIELD_DIAGNOSTICS_H

#include "method/fields.h"

/* Fills the fields' part of the report from `now`: the energy (4.6), and the residuals of the gauge
 * (5.1) and of Gauss's law (5.2). */
void oc_fields_measure(oc_fields *fields, int probe_mode, oc_state_report *report);

/* The work on the mesh, dt sum_g J.E dV, at the half step between `now` and `next`. It is the right
 * side of (4.31), and of (4.33) with the other sign. */
double oc_fields_work(const oc_fields *fields);

#endif
