#include "method/fields.h"

#include "method/mesh.h"

#include <stdlib.h>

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
