#include "paper/gauge_gauss/driven_fields.h"

#include "decks/memory.h"
#include "oracles/nodes.h"

#include <string.h>

/* Stands in for the deposit of the solver's one particle, which is neutral. */
static void deposit_given(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                          double *current) {
    const driven_fields *f = (const driven_fields *)kernel;
    const double volume = oc_mesh_cell_volume(&f->settings.mesh);
    (void)orbits;
    for (size_t i = 0; i < 3 * node_count(scheme->n); i++) current[i] += volume * f->current[i];
}

static size_t components_of(oc_field field) {
    return field < OC_FIELD_A ? 1 : 3;
}

static double complex *member_of(field_mode *mode, oc_field field) {
    double complex *const members[] = {&mode->rho, &mode->phi, &mode->psi, mode->a,
                                       mode->u,    mode->e,    mode->b};
    return members[field];
}

static void read_level(driven_fields *f) {
    memcpy(f->before, f->now, f->mesh.nodes * sizeof *f->now);
    f->reported_before = f->reported;
    f->reported = *oc_solver_state(f->solver);
    for (oc_field field = OC_FIELD_RHO; field <= OC_FIELD_B; field++) {
        trial_field values;
        oc_solver_get_field(f->solver, field, values, NULL);
        for (size_t l = 0; l < components_of(field); l++) {
            const double complex *spectrum =
                calculus_spectrum(&f->mesh, values + l, components_of(field));
            for (size_t m = 0; m < f->mesh.nodes; m++)
                member_of(&f->now[m], field)[l] = spectrum[m];
        }
    }
    for (size_t l = 0; l < 3; l++) {
        const double complex *spectrum = calculus_spectrum(&f->mesh, f->current + l, 3);
        for (size_t m = 0; m < f->mesh.nodes; m++) f->now[m].j[l] = spectrum[m];
    }
}

static bool set_noise(driven_fields *f, oc_field field, gsl_rng *random, oc_error *error) {
    const size_t components = components_of(field), count = components * f->mesh.nodes;
    trial_field values = {0};
    double mean[3] = {0};
    for (size_t i = 0; i < count; i++) {
        values[i] = 2 * gsl_rng_uniform(random) - 1;
        mean[i % components] += values[i] / (double)f->mesh.nodes;
    }
    for (size_t i = 0; i < count; i++) values[i] -= mean[i % components];
    calculus_drop_nyquist(&f->mesh, values, components);
    return oc_solver_set_field(f->solver, field, values, error) == OC_OK;
}

bool driven_fields_start(driven_fields *f, const oc_settings *settings, gsl_rng *random,
                         oc_error *error) {
    memset(f, 0, sizeof *f);
    f->source = oc_kernel_reference;
    f->source.deposit = deposit_given;
    f->settings = *settings;
    f->settings.kernel = &f->source;
    if (!calculus_init(&f->mesh, settings->mesh.n, settings->mesh.length))
        return oracle_failed(settings->mesh.n, error);
    if (oc_solver_create(&f->settings, &(oc_particle){.m = 1}, 1, &f->solver, error)) return false;
    for (oc_field field = OC_FIELD_RHO; random && field <= OC_FIELD_U; field++)
        if (!set_noise(f, field, random, error)) return false;
    read_level(f);
    return true;
}

bool driven_fields_step(driven_fields *f, oc_error *error) {
    if (oc_solver_step(f->solver, error)) return false;
    read_level(f);
    return true;
}

void driven_fields_free(driven_fields *f) {
    oc_solver_free(f->solver);
    calculus_free(&f->mesh);
}
