#include "oracles/level_sizes.h"

#include "oracles/field_norms.h"
#include "oracles/level_view.h"
#include "oracles/nodes.h"

#include <stdlib.h>

static void raise_to(double *largest, double size) {
    if (size > *largest) *largest = size;
}

/* Raises the largest sizes of the fields to this level's. The terms of E include psi and A, which a
 * wave turns into grad phi and U. In the gauge, kappa div A is psi / kappa. */
static void raise_field_sizes(const method_settings *method, const field_norms *rms,
                              level_sizes *largest) {
    const double b = method->kappa * rms->b, psi = rms->of[LEVEL_PSI] / method->kappa;
    raise_to(&largest->field, hypot(rms->e, b));
    raise_to(&largest->e_terms,
             hypot(hypot(rms->grad_phi, rms->of[LEVEL_U]), hypot(b, sqrt(2) * psi)));
    raise_to(&largest->a, rms->of[LEVEL_A]);
}

/* The field energy and the two residuals, with their rounding errors. Each value on a node is
 * rounded, and a derivative multiplies that by up to the largest k. */
static level_laws laws_of_fields(const method_settings *method, const field_norms *rms) {
    const calculus mesh = mesh_outline(method);
    const double k = calculus_largest_k(&mesh), volume = volume_of(method);
    const double e = rms->e, e_known = ROUNDING * (k * rms->of[LEVEL_PHI] + rms->of[LEVEL_U]);
    const double b = rms->b, b_known = ROUNDING * k * rms->of[LEVEL_A];
    return (level_laws){
        .energy = {.value = volume * (e / method->sigma1 * e + b / method->sigma2 * b) / 2,
                   .within = volume * ((e + e_known) / method->sigma1 * e_known +
                                       (b + b_known) / method->sigma2 * b_known)},
        .gauss_rms = {.value = rms->gauss,
                      .within = ROUNDING * method->sigma1 * rms->of[LEVEL_RHO] + k * e_known},
        .gauge_rms = {.value = rms->gauge,
                      .within = b_known +
                                ROUNDING * rms->of[LEVEL_PSI] / (method->kappa * method->kappa)}};
}

bool level_meter_begin(level_meter *meter, const method_settings *method, const time_level *fields,
                       level_sizes *largest) {
    field_norms rms;
    if (!field_norms_find(method, fields, &rms)) return false;
    raise_field_sizes(method, &rms, largest);
    *meter = (level_meter){.method = method,
                           .largest = largest,
                           .of_fields = laws_of_fields(method, &rms),
                           .current = calloc(fields->nodes, sizeof *meter->current)};
    return meter->current != NULL;
}

static size_t cell_of(const method_settings *method, const level_particle *p) {
    int cell[3];
    for (int a = 0; a < 3; a++) {
        const double boxes = p->x[a] / method->length[a];
        cell[a] = (int)((boxes - floor(boxes)) * method->n[a]);
    }
    return node_index(method->n, cell[0], cell[1], cell[2]);
}

void level_meter_add(level_meter *meter, const level_particle *p) {
    const method_settings *method = meter->method;
    level_sizes *largest = meter->largest;
    const double u2 = p->v[0] * p->v[0] + p->v[1] * p->v[1] + p->v[2] * p->v[2];
    const double kick = fabs(p->q / p->m) * method->dt * largest->field;
    const double gamma = level_gamma(method, p), unbounded = (sqrt(u2) + kick) / gamma;
    const double speed = method->relativistic ? fmin(method->kappa, unbounded) : unbounded;
    meter->kinetic += p->m * u2 / (gamma + 1);
    meter->speeds2 += (long double)speed * speed;
    if (p->q == 0) return;
    meter->gross_charge += fabs(p->q);
    meter->gross_current += fabs(p->q) * speed;
    meter->current[cell_of(method, p)] += fabs(p->q) * speed;
    raise_to(&largest->fastest, speed);
    raise_to(&largest->heaviest, p->m);
}

/* The current is counted by cells, and a spline only spreads that. The kinetic energy has the
 * roundings of a mass and of a square. */
level_laws level_meter_end(level_meter *meter) {
    const size_t nodes = node_count(meter->method->n);
    const double volume = volume_of(meter->method);
    level_sizes *largest = meter->largest;
    level_laws found = meter->of_fields;
    found.energy.value += (double)meter->kinetic;
    found.energy.within += 3 * ROUNDING * (double)meter->kinetic;
    raise_to(&largest->energy, found.energy.value);
    raise_to(&largest->charge_density, meter->gross_charge / volume);
    raise_to(&largest->gross_current, meter->gross_current);
    raise_to(&largest->current, rms_of(meter->current, nodes) / (volume / (double)nodes));
    raise_to(&largest->speeds, (double)sqrtl(meter->speeds2));
    free(meter->current);
    return found;
}

/* Gauss's law sets the particles' charge, signs aside, against div E, so those are its terms. */
double gauss_terms(const method_settings *method, const level_sizes *sizes) {
    const calculus mesh = mesh_outline(method);
    return method->sigma1 * sizes->charge_density + calculus_largest_k(&mesh) * sizes->field;
}

/* Gauss's residual turns into the gauge's in the time of the longest wave, or of a longer step. */
double gauge_terms(const method_settings *method, const level_sizes *sizes) {
    const calculus mesh = mesh_outline(method);
    return gauss_terms(method, sizes) *
           fmax(method->dt, 1 / (method->kappa * calculus_smallest_k(&mesh)));
}

size_t level_meter_bytes_per_node(void) {
    enum { VALUES_OF_FIELDS = 9 };
    return VALUES_OF_FIELDS * sizeof(double) + field_norms_bytes_per_node();
}
