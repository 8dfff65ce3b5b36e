#include "method/field_step.h"

#include "method/loops.h"

#include <string.h>

void oc_fields_start(oc_fields *fields, double *density) {
    oc_fields_transform_source(fields, density, fields->work[0]);
    for (size_t m = 1; m < fields->modes; m++) {
        fields->now[m].rho = fields->work[0][3 * m];
        fields->now[m].phi = fields->sigma1 / fields->waves[m].k2 * fields->now[m].rho;
    }
}

/* Puts the spectra of grad phi at the half step and of the new A into work[0] and work[1]. */
static void form_spectra(const oc_fields *f, oc_range modes) {
    for (size_t m = modes.begin; m < modes.end; m++) {
        const double complex i_phi = oc_times_i(0.5 * (f->now[m].phi + f->next[m].phi));
        for (size_t l = 0; l < 3; l++) {
            f->work[0][3 * m + l] = f->waves[m].k[l] * i_phi;
            f->work[1][3 * m + l] = f->next[m].a[l];
        }
    }
}

static void advance_modes(const oc_fields *f, oc_range modes) {
    f->method->advance(f, modes);
    form_spectra(f, modes);
}

/* Brings what form_spectra() has left to the nodes. */
static void spectra_to_nodes(oc_fields *fields) {
    oc_fields_invert(fields, fields->work[0], fields->grad_phi);
    oc_fields_invert(fields, fields->work[1], fields->a_new);
}

void oc_fields_advance(oc_fields *fields) {
    oc_for_each_mode(fields, advance_modes);
    spectra_to_nodes(fields);
}

static void form_u(const oc_fields *f, oc_range modes) {
    for (size_t m = modes.begin; m < modes.end; m++)
        for (size_t l = 0; l < 3; l++)
            f->work[0][3 * m + l] = 0.5 * (f->now[m].u[l] + f->next[m].u[l]);
}

void oc_fields_u_to_nodes(oc_fields *fields) {
    oc_for_each_mode(fields, form_u);
    oc_fields_invert(fields, fields->work[0], fields->u);
}

void oc_fields_hold(oc_fields *fields) {
    memcpy(fields->next, fields->now, fields->modes * sizeof *fields->next);
    form_spectra(fields, (oc_range){0, fields->modes});
    spectra_to_nodes(fields);
    oc_fields_u_to_nodes(fields);
    memcpy(fields->a_old, fields->a_new, 3 * fields->nodes * sizeof *fields->a_old);
}

void oc_fields_accept(oc_fields *fields) {
    oc_mode *const past = fields->now;
    fields->now = fields->next;
    fields->next = past;
    double *const past_a = fields->a_old;
    fields->a_old = fields->a_new;
    fields->a_new = past_a;
}
