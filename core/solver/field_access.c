/* Reading and setting the fields on the nodes. The solver keeps them as Fourier coefficients. */
#include "method/error.h"
#include "method/level.h"
#include "method/mesh.h"
#include "method/stages.h"

#include <float.h>

static const char *const names[] = {"rho", "phi", "psi", "A", "U", "E", "B", "the particles' rho"};

static size_t components_of(oc_field field) {
    return field >= OC_FIELD_A && field <= OC_FIELD_B ? 3 : 1;
}

/* Where one mode keeps `field`, which must be a field that can be set. */
static double complex *stored(oc_mode *mode, oc_field field) {
    switch (field) {
    case OC_FIELD_RHO: return &mode->rho;
    case OC_FIELD_PHI: return &mode->phi;
    case OC_FIELD_PSI: return &mode->psi;
    case OC_FIELD_A: return mode->a;
    default: return mode->u;
    }
}

static double complex coefficient(const oc_fields *f, oc_field field, size_t m, int l) {
    if (field == OC_FIELD_E) return oc_electric(&f->waves[m], &f->now[m], l);
    if (field == OC_FIELD_B) return oc_magnetic(&f->waves[m], &f->now[m], l);
    return (size_t)l < components_of(field) ? stored(&f->now[m], field)[l] : 0;
}

static void find_spectrum(oc_solver *solver, oc_field field, double complex *spectrum) {
    const oc_fields *f = solver->fields;
    if (field == OC_FIELD_PARTICLE_RHO) {
        oc_deposit_charge(solver, f->scratch);
        oc_fields_transform_source(f, f->scratch, spectrum);
        spectrum[0] = 0;
        return;
    }
    for (size_t m = 0; m < f->modes; m++)
        for (int l = 0; l < 3; l++) *spectrum++ = coefficient(f, field, m, l);
}

static oc_status check_known(oc_field field, oc_error *error) {
    if ((size_t)field < sizeof names / sizeof *names) return OC_OK;
    return oc_fail(error, OC_BAD_INPUT, "there is no field number %d", (int)field);
}

oc_status oc_solver_get_field(oc_solver *solver, oc_field field, double *values, oc_error *error) {
    if (check_known(field, error)) return OC_BAD_INPUT;
    const oc_fields *f = solver->fields;
    const size_t components = components_of(field);
    find_spectrum(solver, field, f->work[0]);
    oc_fields_invert(f, f->work[0], f->scratch);
    for (size_t g = 0; g < f->nodes; g++)
        for (size_t l = 0; l < components; l++) values[components * g + l] = f->scratch[3 * g + l];
    return OC_OK;
}

static oc_status check_settable(const oc_solver *solver, oc_field field, const double *values,
                                oc_error *error) {
    const double largest = 1e100; /* leaves room to square it */
    if (check_known(field, error)) return OC_BAD_INPUT;
    if (field > OC_FIELD_U)
        return oc_fail(error, OC_BAD_INPUT, "%s is read only; set rho, phi, psi, A or U",
                       names[field]);
    if (solver->failed)
        return oc_fail(error, OC_BAD_INPUT, "step %ld has failed, so no field can be set",
                       solver->state.step + 1);
    for (size_t i = 0; i < components_of(field) * solver->fields->nodes; i++)
        if (!(fabs(values[i]) <= largest))
            return oc_fail(error, OC_BAD_INPUT,
                           "%s is %g on node number %zu; expected a size of at most %g",
                           names[field], values[i], i / components_of(field), largest);
    return OC_OK;
}

/* Whether the mean of a scalar field is only the rounding of its values. The method's rho, phi and
 * psi have no mean, but their values on the nodes have one of that size. It must be dropped: no
 * force restores that mode, so such a charge would make phi grow as t^2. */
static bool mean_is_rounding(const oc_solver *solver, oc_field field, const double *values,
                             double mean) {
    if (components_of(field) != 1) return false;
    const size_t nodes = solver->fields->nodes;
    const double volume = (double)nodes * oc_mesh_cell_volume(&solver->settings.mesh);
    double terms = 0;
    for (size_t g = 0; g < nodes; g++) terms = fmax(terms, fabs(values[g]));
    for (size_t i = 0; field == OC_FIELD_RHO && i < solver->particles.count; i++)
        terms += fabs(solver->particles.q[i]) / volume; /* which the background cancels */
    return fabs(mean) <= 8 * DBL_EPSILON * terms;
}

oc_status oc_solver_set_field(oc_solver *solver, oc_field field, const double *values,
                              oc_error *error) {
    if (check_settable(solver, field, values, error)) return OC_BAD_INPUT;
    const oc_fields *f = solver->fields;
    const size_t components = components_of(field);
    for (size_t g = 0; g < f->nodes; g++)
        for (size_t l = 0; l < 3; l++)
            f->scratch[3 * g + l] = l < components ? values[components * g + l] : 0;
    oc_fields_transform(f, f->scratch, f->work[0]);
    if (mean_is_rounding(solver, field, values, creal(f->work[0][0]))) f->work[0][0] = 0;
    for (size_t m = 0; m < f->modes; m++)
        for (size_t l = 0; l < components; l++)
            stored(&f->now[m], field)[l] = f->work[0][3 * m + l];
    oc_level_begin(solver);
    return OC_OK;
}
