#include "method/fields.h"

#include "method/loops.h"
#include "method/mesh.h"

#include <stdlib.h>
#include <string.h>

enum { SPECTRA = 3, NODE_FIELDS = 5 };

size_t oc_fields_bytes(const oc_mesh *mesh) {
    const size_t modes = oc_node_count(oc_modes_of(mesh).n);
    return modes * (sizeof(oc_wave) + 2 * sizeof(oc_mode)) +
           SPECTRA * oc_vector_field_bytes(2 * modes) +
           NODE_FIELDS * oc_vector_field_bytes(oc_node_count(mesh->n));
}

static bool allocate(oc_fields *f) {
    f->waves = calloc(f->modes, sizeof *f->waves);
    f->now = calloc(f->modes, sizeof *f->now);
    f->next = calloc(f->modes, sizeof *f->next);
    bool complete = f->waves && f->now && f->next;
    double complex **spectra[SPECTRA] = {&f->current, &f->work[0], &f->work[1]};
    for (size_t i = 0; i < SPECTRA; i++) {
        *spectra[i] = (double complex *)oc_vector_field_create(2 * f->modes);
        complete = complete && *spectra[i];
    }
    double **vectors[NODE_FIELDS] = {&f->grad_phi, &f->a_old, &f->a_new, &f->u, &f->scratch};
    for (size_t i = 0; i < NODE_FIELDS; i++) {
        *vectors[i] = oc_vector_field_create(f->nodes);
        complete = complete && *vectors[i];
    }
    return complete;
}

oc_fields *oc_fields_create(const oc_settings *settings) {
    oc_fields *f = malloc(sizeof *f);
    if (!f) return NULL;
    const int *n = settings->mesh.n;
    *f = (oc_fields){.method = settings->field_method,
                     .mesh = settings->mesh,
                     .nyquist = settings->nyquist,

                     .dt = settings->dt,
                     .kappa2 = settings->kappa * settings->kappa,
                     .sigma1 = settings->sigma1,
                     .sigma2 = settings->sigma2,
                     .nodes = oc_node_count(n),

                     .modes = oc_node_count(oc_modes_of(&settings->mesh).n)};
    if (!allocate(f)) {
        oc_fields_free(f);
        return NULL;
    }
    f->method->tabulate(f);
    return f;
}

void oc_fields_free(oc_fields *fields) {
    if (!fields) return;

    void *const owned[] = {fields->waves,   fields->now,     fields->next,     fields->current,
                           fields->work[0], fields->work[1], fields->grad_phi, fields->a_old,
                           fields->a_new,   fields->u,       fields->scratch};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) free(owned[i]);
    free(fields);
}

void oc_mode_indices(const oc_fields *fields, size_t mode, int index[3]) {
    const int *n = fields->mesh.n;
    oc_node_indices(oc_modes_of(&fields->mesh).n, mode, index);
    for (int a = 0; a < 3; a++)
        if (2 * index[a] > n[a]) index[a] -= n[a];
}

void oc_fields_start(oc_fields *fields, double *density) {
    oc_fields_transform_source(fields, density, fields->work[0]);
    for (size_t m = 1; m < fields->modes; m++) {
        fields->now[m].rho = fields->work[0][3 * m];
        fields->now[m].phi = fields->sigma1 / fields->waves[m].k2 * fields->now[m].rho;
    }
}

/* Those of grad phi at the half step and of the new A, in work[0] and work[1]. */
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
