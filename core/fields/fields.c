#include "fields/fields.h"

#include "base/parallel.h"
#include "geometry/mesh.h"

#include <stdlib.h>
#include <string.h>

enum { SPECTRA = 3, NODE_FIELDS = 5 };

size_t oc_fields_bytes(const oc_mesh *mesh) {
    /* FFTW keeps a table of its solvers, and a few twiddle factors for each node of an axis. */
    const size_t planner = 4000000, twiddles = 4 * sizeof(double complex);
    const size_t modes = oc_node_count(oc_modes_of(mesh).n);
    return modes * (sizeof(oc_wave) + 2 * sizeof(oc_mode)) +
           SPECTRA * oc_vector_field_bytes(2 * modes) +
           NODE_FIELDS * oc_vector_field_bytes(oc_node_count(mesh->n)) + planner +
           twiddles * (size_t)(mesh->n[0] + mesh->n[1] + mesh->n[2]);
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

/* FFTW_ESTIMATE picks the same plan in every run, which timing the candidates would not. */
static bool plan(oc_fields *f) {
    const int *n = f->mesh.n;
    f->forward = fftw_plan_many_dft_r2c(3, n, 3, f->scratch, NULL, 3, 1, f->current, NULL, 3, 1,
                                        FFTW_ESTIMATE);
    f->inverse = fftw_plan_many_dft_c2r(3, n, 3, f->current, NULL, 3, 1, f->scratch, NULL, 3, 1,
                                        FFTW_ESTIMATE);
    return f->forward && f->inverse;
}

oc_fields *oc_fields_create(const oc_settings *settings) {
    oc_fields *f = malloc(sizeof *f);
    if (!f) return NULL;
    const int *n = settings->mesh.n;
    *f = (oc_fields){.method = settings->field_method,
                     .mesh = settings->mesh,
                     .nyquist = settings->nyquist,
                     .threads = oc_node_count(n) < OC_NODES_WORTH_THREADS ? 1 : settings->threads,
                     .dt = settings->dt,
                     .kappa2 = settings->kappa * settings->kappa,
                     .sigma1 = settings->sigma1,
                     .sigma2 = settings->sigma2,
                     .nodes = oc_node_count(n),
                     .modes = oc_node_count(oc_modes_of(&settings->mesh).n)};
    if (!allocate(f) || !plan(f)) {
        oc_fields_free(f);
        return NULL;
    }
    f->method->tabulate(f);
    return f;
}

void oc_fields_free(oc_fields *fields) {
    if (!fields) return;
    if (fields->forward) fftw_destroy_plan(fields->forward);
    if (fields->inverse) fftw_destroy_plan(fields->inverse);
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

static void transform(const oc_fields *f, double *field, double complex *spectrum, bool source) {
    fftw_execute_dft_r2c(f->forward, field, spectrum);
    const double per_node = 1 / (double)f->nodes;
    for (size_t m = 0; m < f->modes; m++) {
        const double scale = source ? per_node * f->waves[m].source : per_node;
        for (size_t l = 0; l < 3; l++) spectrum[3 * m + l] *= scale;
    }
}

void oc_fields_transform(const oc_fields *fields, double *field, double complex *spectrum) {
    transform(fields, field, spectrum, false);
}

void oc_fields_transform_source(const oc_fields *fields, double *field, double complex *spectrum) {
    transform(fields, field, spectrum, true);
}

void oc_fields_invert(const oc_fields *fields, double complex *spectrum, double *field) {
    fftw_execute_dft_c2r(fields->inverse, spectrum, field);
}

void oc_fields_start(oc_fields *fields, double *density) {
    oc_fields_transform_source(fields, density, fields->work[0]);
    for (size_t m = 1; m < fields->modes; m++) {
        fields->now[m].rho = fields->work[0][3 * m];
        fields->now[m].phi = fields->sigma1 / fields->waves[m].k2 * fields->now[m].rho;
    }
}

static void grad_phi_to_nodes(oc_fields *f) {
    for (size_t m = 0; m < f->modes; m++) {
        const double complex i_phi = oc_times_i(0.5 * (f->now[m].phi + f->next[m].phi));
        for (size_t l = 0; l < 3; l++) f->work[0][3 * m + l] = f->waves[m].k[l] * i_phi;
    }
    oc_fields_invert(f, f->work[0], f->grad_phi);
}

static void a_to_nodes(oc_fields *f) {
    for (size_t m = 0; m < f->modes; m++)
        for (size_t l = 0; l < 3; l++) f->work[1][3 * m + l] = f->next[m].a[l];
    oc_fields_invert(f, f->work[1], f->a_new);
}

static void one_field_to_nodes(oc_fields *f, size_t task) {
    (task == 0 ? grad_phi_to_nodes : a_to_nodes)(f);
}

void oc_fields_to_nodes(oc_fields *fields) {
    OC_RUN_TASKS(fields->threads, 2, one_field_to_nodes, fields);
}

void oc_fields_u_to_nodes(oc_fields *fields) {
    for (size_t m = 0; m < fields->modes; m++)
        for (size_t l = 0; l < 3; l++)
            fields->work[0][3 * m + l] = 0.5 * (fields->now[m].u[l] + fields->next[m].u[l]);
    oc_fields_invert(fields, fields->work[0], fields->u);
}

void oc_fields_hold(oc_fields *fields) {
    memcpy(fields->next, fields->now, fields->modes * sizeof *fields->next);
    oc_fields_to_nodes(fields);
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
