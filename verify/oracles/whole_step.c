#include "oracles/whole_step.h"

#include "oracles/particle_step.h"
#include "oracles/shapes.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const method_settings *method;
    calculus mesh;
    level_view before, after;
    particle_sums sums;
    allowance current;         /* of J */
    double *mean, *derivative; /* room for a vector field each */
    step_findings *out;
} workspace;

/* With no `before`, for a single level. */
static bool workspace_init(workspace *w, const method_settings *method, const time_level *before,
                           const time_level *after, step_findings *out) {
    const size_t nodes = after->nodes;
    *out = (step_findings){0};
    *w = (workspace){.method = method, .out = out, .mean = calloc(10 * nodes, sizeof(double))};
    if (!w->mean) return false;
    w->derivative = w->mean + 3 * nodes;
    w->sums.current = w->derivative + 3 * nodes;
    w->sums.current_known = w->sums.current + 3 * nodes;
    return calculus_init(&w->mesh, method->n, method->length) &&
           level_view_init(&w->after, method, &w->mesh, after) &&
           (!before || level_view_init(&w->before, method, &w->mesh, before));
}

static void workspace_free(workspace *w) {
    calculus_free(&w->mesh);
    level_view_free(&w->before);
    level_view_free(&w->after);
    free(w->mean);
}

static double both_known(const workspace *w, level_field f) {
    return w->before.scales.known[f] + w->after.scales.known[f];
}

static double both_sizes(const workspace *w, level_field f) {
    return w->before.scales.size[f] + w->after.scales.size[f];
}

static double half_step(const workspace *w, level_field f, size_t i) {
    return (w->before.level->field[f][i] + w->after.level->field[f][i]) / 2;
}

/* The convergence test is on J before the Nyquist modes are dropped. */
static void finish_current(workspace *w) {
    const size_t nodes = w->mesh.nodes;
    w->current = (allowance){
        growth_of_sum((double)w->after.level->count) * largest_of(w->sums.current_known, nodes),
        NEXT_CHANGE * w->method->tolerance * rms_of(w->sums.current, 3 * nodes)};
    if (!w->method->keeps_nyquist) calculus_drop_nyquist(&w->mesh, w->sums.current, 3);
}

static void check_continuity(const workspace *w) {
    const double dt = w->method->dt, k = calculus_largest_k(&w->mesh);
    const allowance allowed = {both_known(w, LEVEL_RHO) + dt * k * w->current.rounding,
                               dt * k * w->current.solving};
    calculus_divergence(&w->mesh, w->sums.current, w->derivative);
    for (size_t g = 0; g < w->mesh.nodes; g++)
        misfit_note(&w->out->equations[EQUATION_CONTINUITY], g, 0,
                    w->before.level->field[LEVEL_RHO][g] - dt * w->derivative[g],
                    w->after.level->field[LEVEL_RHO][g], allowed);
}

/* value' = rate and rate' = kappa^2 (Laplacian value + sigma source), by the midpoint rule. A code
 * may solve for either and find the other from it, so each is allowed the other's rounding too. */
static void check_wave_equation(const workspace *w, level_field value) {
    const bool scalar = value == LEVEL_PHI;
    const level_field rate = scalar ? LEVEL_PSI : LEVEL_U;
    const size_t components = level_components(value), count = components * w->mesh.nodes;
    const double dt = w->method->dt, kappa2 = pow(w->method->kappa, 2),
                 k2 = pow(calculus_largest_k(&w->mesh), 2);
    const double sigma = scalar ? w->method->sigma1 : w->method->sigma2;
    const allowance source = scalar ? (allowance){both_known(w, LEVEL_RHO),
                                                  w->method->tolerance * both_sizes(w, LEVEL_RHO)}
                                    : w->current;
    const double rate_known =
        both_known(w, rate) + dt * kappa2 * (k2 * both_known(w, value) + sigma * source.rounding);
    const allowance for_value = {both_known(w, value) + dt * rate_known,
                                 w->method->tolerance * dt * both_sizes(w, rate)};
    const allowance for_rate = {rate_known + ROUNDING * both_sizes(w, value) / dt,
                                dt * kappa2 * sigma * source.solving};
    for (size_t i = 0; i < count; i++) w->mean[i] = half_step(w, value, i);
    calculus_laplacian(&w->mesh, w->mean, components, w->derivative);
    misfit *found = &w->out->equations[scalar ? EQUATION_PHI : EQUATION_A];
    for (size_t i = 0; i < count; i++) {
        const double driven = sigma * (scalar ? half_step(w, LEVEL_RHO, i) : w->sums.current[i]);
        misfit_note(&found[0], i / components, (int)(i % components),
                    w->before.level->field[value][i] + dt * half_step(w, rate, i),
                    w->after.level->field[value][i], for_value);
        misfit_note(&found[1], i / components, (int)(i % components),
                    w->before.level->field[rate][i] + dt * kappa2 * (w->derivative[i] + driven),
                    w->after.level->field[rate][i], for_rate);
    }
}

static estimate grid_work(const workspace *w) {
    const double scale = w->method->dt * volume_of(w->method),
                 current = sqrt(3) * rms_of(w->sums.current, 3 * w->mesh.nodes);
    const double e = w->before.e_rms + w->after.e_rms,
                 e_known = w->before.scales.e_known + w->after.scales.e_known;
    long double sum = 0;
    for (size_t i = 0; i < 3 * w->mesh.nodes; i++)
        sum += (long double)w->sums.current[i] * (w->before.e[i] + w->after.e[i]) / 2;
    return (estimate){
        scale * (double)(sum / w->mesh.nodes),
        scale * ((e + e_known) * (w->current.rounding + w->current.solving) + current * e_known)};
}

static estimate change_of(estimate before, estimate after) {
    return (estimate){after.value - before.value, after.within + before.within};
}

/* An inexact quadrature breaks the chain rule, and the energy by exactly that defect. A residual g
 * of the gauge acts on the field's energy as a current grad g / sigma2. */
static void check_energy(const workspace *w) {
    const method_settings *method = w->method;
    estimate *d = w->out->diagnostics;
    d[DELTA_KINETIC] = change_of(w->before.kinetic, w->after.kinetic);
    d[DELTA_FIELD] = change_of(w->before.field, w->after.field);
    d[GRID_WORK] = grid_work(w);
    const double defect = quadrature_is_exact(method) ? 0 : d[CHAIN_WORK_DEFECT].value;
    const double particles = d[DELTA_KINETIC].within + w->sums.energy_allowed;
    misfit_note(&w->out->equations[EQUATION_PARTICLE_ENERGY], 0, 0,
                w->before.kinetic.value + d[PARTICLE_WORK].value + defect, w->after.kinetic.value,
                (allowance){particles, 0});
    if (keeps_some_nyquist_mode(method)) return;
    const double gauge = fmax(w->before.gauge_allowed.rounding, w->after.gauge_allowed.rounding);
    const double from_gauge = method->dt * volume_of(method) * calculus_largest_k(&w->mesh) *
                              gauge / method->sigma2 * (w->before.e_rms + w->after.e_rms);
    misfit_note(
        &w->out->equations[EQUATION_TOTAL_ENERGY], 0, 0,
        w->before.kinetic.value + w->before.field.value + defect,
        w->after.kinetic.value + w->after.field.value,
        (allowance){particles + d[DELTA_FIELD].within + d[GRID_WORK].within + from_gauge, 0});
}

static void check_given_fields(const workspace *w, const given_fields *given) {
    const allowance e = {w->after.scales.e_known, 0},
                    b = {calculus_largest_k(&w->mesh) * w->after.scales.known[LEVEL_A], 0};
    for (size_t i = 0; i < 3 * w->mesh.nodes; i++) {
        misfit_note(&w->out->e_and_b, i / 3, (int)(i % 3), w->after.e[i], given->e[i], e);
        misfit_note(&w->out->e_and_b, i / 3, 3 + (int)(i % 3), w->after.b[i], given->b[i], b);
    }
}

static allowance wider(allowance a, allowance b) {
    return (allowance){fmax(a.rounding, b.rounding), fmax(a.solving, b.solving)};
}

/* `found` has the view's own gauge and Gauss's law. */
static bool is_broken(const workspace *w, const level_view *view, const misfit *found) {
    return !(misfit_ratio(&found[EQUATION_GAUGE]) <= 1 &&
             misfit_ratio(&found[EQUATION_GAUSS]) <= 1) ||
           (!w->method->keeps_nyquist && level_view_has_nyquist(view, w->method, &w->mesh));
}

/* The later level inherits the earlier one's rounding, even where its own fields are smaller. */
static void check_constraints(workspace *w) {
    misfit earlier[EQUATIONS] = {{0}};
    w->before.gauss_allowed = w->after.gauss_allowed =
        wider(w->before.gauss_allowed, w->after.gauss_allowed);
    w->before.gauge_allowed = w->after.gauge_allowed =
        wider(w->before.gauge_allowed, w->after.gauge_allowed);
    level_view_diagnose(&w->after, w->method, &w->mesh, w->out->diagnostics);
    level_view_constrain(&w->before, w->method, &w->mesh, earlier);
    level_view_constrain(&w->after, w->method, &w->mesh, w->out->equations);
    w->out->starts_broken = is_broken(w, &w->before, earlier);
}

bool examine_step(const method_settings *method, const time_level *before, const time_level *after,
                  const given_fields *given, step_findings *out) {
    workspace w;
    const bool ready = workspace_init(&w, method, before, after, out) &&
                       examine_particles(method, &w.before, &w.after, 1, &w.sums, out);
    if (ready) {
        finish_current(&w);
        check_continuity(&w);
        check_wave_equation(&w, LEVEL_PHI);
        check_wave_equation(&w, LEVEL_A);
        check_constraints(&w);
        check_energy(&w);
        if (given) check_given_fields(&w, given);
    }
    workspace_free(&w);
    return ready;
}

bool screen_methods(const method_settings *methods, size_t count, const time_level *before,
                    const time_level *after, size_t most, bool *holds) {
    workspace w;
    step_findings found;
    bool ready = workspace_init(&w, methods, before, after, &found);
    for (size_t i = 0; ready && i < count; i++) {
        found = (step_findings){0};
        ready = examine_particles(&methods[i], &w.before, &w.after,
                                  (before->count + most - 1) / most, &w.sums, &found);
        holds[i] = misfit_ratio(&found.equations[EQUATION_MOMENTUM]) <= 1;
    }
    workspace_free(&w);
    return ready;
}

static double mean_of(const double *values, size_t count) {
    long double sum = 0;
    for (size_t i = 0; i < count; i++) sum += values[i];
    return (double)(sum / count);
}

static void check_deposited_start(const workspace *w, misfit *found) {
    const time_level *level = w->after.level;
    const double *known = w->after.scales.known, *phi = level->field[LEVEL_PHI];
    const double sigma1 = w->method->sigma1, k2 = pow(calculus_largest_k(&w->mesh), 2);
    double *rho = w->mean;
    const allowance for_rho = {
        deposit_charge(w->method, level, rho, w->derivative) + known[LEVEL_RHO], 0};
    const double background = mean_of(rho, level->nodes);
    if (!w->method->keeps_nyquist) calculus_drop_nyquist(&w->mesh, rho, 1);
    calculus_laplacian(&w->mesh, phi, 1, w->derivative);
    misfit_note(found, 0, LEVEL_PHI, 0, mean_of(phi, level->nodes),
                (allowance){known[LEVEL_PHI], 0});
    for (size_t g = 0; g < level->nodes; g++) {
        misfit_note(found, g, LEVEL_RHO, rho[g] - background, level->field[LEVEL_RHO][g], for_rho);
        misfit_note(found, g, LEVEL_PHI, sigma1 * level->field[LEVEL_RHO][g], -w->derivative[g],
                    (allowance){k2 * known[LEVEL_PHI] + sigma1 * known[LEVEL_RHO], 0});
        for (level_field f = LEVEL_PSI; f < LEVEL_FIELDS; f++)
            misfit_note(found, g, (int)f, 0,
                        largest_of(level->field[f] + level_components(f) * g, level_components(f)),
                        (allowance){DBL_MIN, 0});
    }
}

bool examine_level(const method_settings *method, const time_level *level, misfit *deposited,
                   step_findings *out) {
    workspace w;
    const bool ready = workspace_init(&w, method, NULL, level, out);
    if (ready) {
        level_view_diagnose(&w.after, method, &w.mesh, out->diagnostics);
        level_view_constrain(&w.after, method, &w.mesh, out->equations);
        out->starts_broken = is_broken(&w, &w.after, out->equations);
        if (deposited) check_deposited_start(&w, deposited);
    }
    workspace_free(&w);
    return ready;
}
