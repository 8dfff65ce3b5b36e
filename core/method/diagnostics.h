/* Sums over nodes are taken over modes, by Parseval's theorem. */
#ifndef OC_FIELD_DIAGNOSTICS_H
#define OC_FIELD_DIAGNOSTICS_H

#include "method/fields.h"

/* Fills the field's part of the report from `now`. */
void oc_fields_measure(oc_fields *fields, int probe_mode, oc_state_report *report);

/* dt sum_g J.E dV at the half step between `now` and `next`. */
double oc_fields_work(const oc_fields *fields);

#endif
