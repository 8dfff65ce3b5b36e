#include "oracles/level_view.h"

#include <math.h>
#include <stdlib.h>

double largest_of(const double *values, size_t count) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) largest = fmax(largest, fabs(values[i]));
    return largest;
}

double rms_of(const double *values, size_t count) {
    long double sum = 0;
    for (size_t i = 0; i < count; i++) sum += (long double)values[i] * values[i];
    return (double)sqrtl(sum / count);
}

double volume_of(const method_settings *method) {
    return method->length[0] * method->length[1] * method->length[2];
}

double gross_charge_density(const method_settings *method, const time_level *level) {
    double charge = 0;
    for (size_t i = 0; i < level->count; i++) charge += fabs(level->particles[i].q);
    return charge / volume_of(method);
}

double growth_of_sum(double terms) {
    return 1 + sqrt(terms) / 16;
}

static void find_scales(level_view *view, const method_settings *method, double k) {
    const time_level *level = view->level;
    field_scales *s = &view->scales;
    for (level_field f = 0; f < LEVEL_FIELDS; f++) {
        s->size[f] = largest_of(level->field[f], level_components(f) * level->nodes);
        s->known[f] = uncertainty(level->of_fields, s->size[f]);
    }
    s->known[LEVEL_RHO] += ROUNDING * gross_charge_density(method, level);
    s->grad_phi = largest_of(view->grad_phi, 3 * level->nodes);
    s->e_known = k * s->known[LEVEL_PHI] + s->known[LEVEL_U];
}

static void find_energies(level_view *view, const method_settings *method, double k) {
    const time_level *level = view->level;
    long double kinetic = 0;
    for (const level_particle *p = level->particles; p < level->particles + level->count; p++) {
        const double speed = hypot(hypot(p->v[0], p->v[1]), p->v[2]),
                     gamma = level_gamma(method, p);
        for (int a = 0; a < 3; a++) kinetic += (long double)p->m * p->v[a] * p->v[a] / (gamma + 1);
        view->kinetic.within += speed / gamma *
                                (p->m * (uncertainty(level->of_particles, speed) +
                                         level_u_uncertainty(method, level, p)) +
                                 speed * uncertainty(level->of_particles, p->m));
    }
    view->kinetic.value = (double)kinetic;
    const double e = view->e_rms = sqrt(3) * rms_of(view->e, 3 * level->nodes),
                 b = sqrt(3) * rms_of(view->b, 3 * level->nodes);
    const double e_known = view->scales.e_known, b_known = k * view->scales.known[LEVEL_A];
    view->field.value = volume_of(method) * (e / method->sigma1 * e + b / method->sigma2 * b) / 2;
    view->field.within = volume_of(method) * ((e + e_known) / method->sigma1 * e_known +
                                              (b + b_known) / method->sigma2 * b_known);
}

/* Finds how large the residuals of Gauss's law and of the gauge may be. In each mode the residuals
 * r and kappa k g turn into each other, so each gets the roundings of both, and those of earlier
 * steps add up like a random walk. A code that finds psi or U from the change of phi or A also
 * leaves in it their rounding over dt. */
static void find_allowances(level_view *view, const method_settings *method, const calculus *mesh) {
    const field_scales *s = &view->scales;
    const double k = calculus_largest_k(mesh), kappa = method->kappa;
    const double from_rates =
        ROUNDING * (s->size[LEVEL_PHI] / kappa + s->size[LEVEL_A]) / method->dt;
    const double known =
        method->sigma1 * s->known[LEVEL_RHO] +
        k * (s->e_known + s->known[LEVEL_PSI] / kappa + kappa * k * s->known[LEVEL_A] + from_rates);
    const double terms = method->sigma1 * s->size[LEVEL_RHO] + k * (s->grad_phi + s->size[LEVEL_U]);
    const precision file = view->level->of_fields;
    const double walk =
        4 + (file.relative > ROUNDING && !file.single ? 0 : sqrt((double)view->level->step));
    const double per_omega = 1 / (kappa * calculus_smallest_k(mesh));
    view->gauss_allowed =
        (allowance){.rounding = walk * known, .solving = method->tolerance * terms};
    view->gauge_allowed =
        (allowance){.rounding = per_omega * walk * known + s->known[LEVEL_PSI] / (kappa * kappa) +
                                s->known[LEVEL_RHO] * method->sigma1 * method->dt * walk,
                    .solving = per_omega * method->tolerance * terms};
}

bool level_view_init(level_view *view, const method_settings *method, const calculus *mesh,
                     const time_level *level) {
    const size_t nodes = level->nodes;
    *view = (level_view){.level = level, .grad_phi = calloc(11 * nodes, sizeof(double))};
    if (!view->grad_phi) return false;
    view->e = view->grad_phi + 3 * nodes;
    view->b = view->e + 3 * nodes;
    view->gauss = view->b + 3 * nodes;
    view->gauge = view->gauss + nodes;
    calculus_gradient(mesh, level->field[LEVEL_PHI], view->grad_phi);
    for (size_t i = 0; i < 3 * nodes; i++)
        view->e[i] = -view->grad_phi[i] - level->field[LEVEL_U][i];
    calculus_curl(mesh, level->field[LEVEL_A], view->b);
    calculus_divergence(mesh, view->e, view->gauss);
    calculus_divergence(mesh, level->field[LEVEL_A], view->gauge);
    for (size_t g = 0; g < nodes; g++) {
        view->gauss[g] -= method->sigma1 * level->field[LEVEL_RHO][g];
        view->gauge[g] += level->field[LEVEL_PSI][g] / (method->kappa * method->kappa);
    }
    find_scales(view, method, calculus_largest_k(mesh));
    find_energies(view, method, calculus_largest_k(mesh));
    find_allowances(view, method, mesh);
    return true;
}

void level_view_free(level_view *view) {
    free(view->grad_phi);
    view->grad_phi = NULL;
}

void level_view_diagnose(const level_view *view, const method_settings *method,
                         const calculus *mesh, estimate *diagnostics) {
    const size_t nodes = mesh->nodes, nx = (size_t)method->n[0];
    const size_t probe =
        (size_t)(method->probe_mode % method->n[0] + method->n[0]) % nx * (nodes / nx);
    const double complex e = calculus_spectrum(mesh, view->e, 3)[probe];
    const double complex *rho = calculus_spectrum(mesh, view->level->field[LEVEL_RHO], 1);
    const double rho_known = view->scales.known[LEVEL_RHO],
                 sum_of_squares = ROUNDING * growth_of_sum((double)nodes);
    const double gauss = rms_of(view->gauss, nodes), gauge = rms_of(view->gauge, nodes);
    diagnostics[GAUSS_RMS] =
        (estimate){.value = gauss, .within = view->gauss_allowed.rounding + sum_of_squares * gauss};
    diagnostics[GAUSS_MAX] =
        (estimate){.value = largest_of(view->gauss, nodes), .within = view->gauss_allowed.rounding};
    diagnostics[GAUGE_RMS] =
        (estimate){.value = gauge, .within = view->gauge_allowed.rounding + sum_of_squares * gauge};
    diagnostics[FIELD_ENERGY] = view->field;
    diagnostics[KINETIC_ENERGY] = view->kinetic;
    diagnostics[TOTAL_ENERGY] = (estimate){.value = view->field.value + view->kinetic.value,
                                           .within = view->field.within + view->kinetic.within};
    diagnostics[RHO_MODE] = (estimate){.value = cabs(rho[probe]), .within = rho_known};
    diagnostics[E_MODE_RE] = (estimate){.value = creal(e), .within = view->scales.e_known};
    diagnostics[E_MODE_IM] = (estimate){.value = cimag(e), .within = view->scales.e_known};
    diagnostics[MEAN_RHO] = (estimate){.value = creal(rho[0]), .within = rho_known};
}

static void note_constraints(const level_view *view, equation_residual *found) {
    for (size_t g = 0; g < view->level->nodes; g++) {
        residual_note(&found[EQUATION_GAUGE], g, 0, 0, view->gauge[g], view->gauge_allowed);
        residual_note(&found[EQUATION_GAUSS], g, 0, 0, view->gauss[g], view->gauss_allowed);
    }
}

void level_view_constrain(level_view *view, const method_settings *method, const calculus *mesh,
                          step_findings *out) {
    if (keeps_some_nyquist_mode(method)) {
        note_constraints(view, out->laws);
        calculus_drop_nyquist(mesh, view->gauge, 1);
        calculus_drop_nyquist(mesh, view->gauss, 1);
    }
    note_constraints(view, out->equations);
}

bool level_view_has_nyquist(const level_view *view, const method_settings *method,
                            const calculus *mesh) {
    const double k = calculus_largest_k(mesh), kappa = method->kappa;
    const double in_residual[LEVEL_FIELDS] = {method->sigma1, k * k, k / kappa, kappa * k * k, k};
    for (level_field f = 0; f < LEVEL_FIELDS; f++)
        for (size_t l = 0; l < level_components(f); l++)
            if (in_residual[f] *
                    calculus_nyquist_rms(mesh, view->level->field[f] + l, level_components(f)) >
                view->gauss_allowed.rounding + view->gauss_allowed.solving)
                return true;
    return false;
}
