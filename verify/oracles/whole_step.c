#include "oracles/whole_step.h"

#include "oracles/particle_step.h"
#include "oracles/shapes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const method_settings *method;
    calculus mesh;
    level_view before, after;
    particle_sums sums;
    allowance current;         /* of J */
    double *mean, *derivative; /* room for a vector field each */
    double *excess_current;    /* what U's equation says that the fields received, less J */
    allowance excess_allowed;
    step_findings *out;
} workspace;

/* Prepares to examine a step. With `before` NULL, it prepares for the single level `after`. */
static bool workspace_init(workspace *w, const method_settings *method, const time_level *before,
                           const time_level *after, step_findings *out) {
    const size_t nodes = after->nodes;
    *out = (step_findings){0};
    *w = (workspace){.method = method, .out = out, .mean = calloc(13 * nodes, sizeof(double))};
    if (!w->mean) return false;
    w->derivative = w->mean + 3 * nodes;
    w->excess_current = w->derivative + 3 * nodes;
    w->sums.current = w->excess_current + 3 * nodes;
    w->sums.current_known = w->sums.current + 3 * nodes;
    if (!calculus_init(&w->mesh, method->n, method->length)) return false;
    w->mesh.zero_nyquist_k = method->zero_nyquist_k;
    return level_view_init(&w->after, method, &w->mesh, after) &&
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

/* Finds the error allowed in the particles' current, and then drops its Nyquist modes. The solver's
 * test of convergence also sees J before they are dropped. */
static void finish_current(workspace *w) {
    const size_t nodes = w->mesh.nodes;
    w->current = (allowance){
        .rounding =
            growth_of_sum((double)w->after.level->count) * largest_of(w->sums.current_known, nodes),
        .solving = NEXT_CHANGE * w->method->tolerance * rms_of(w->sums.current, 3 * nodes)};
    if (!w->method->keeps_nyquist) calculus_drop_nyquist(&w->mesh, w->sums.current, 3);
}

/* The residual of continuity (3.6), for a current whose error may be as large as `known`. */
static equation_residual continuity_with(const workspace *w, const double *current,
                                         allowance known) {
    const double dt = w->method->dt, k = calculus_largest_k(&w->mesh);
    const allowance allowed = {.rounding = both_known(w, LEVEL_RHO) + dt * k * known.rounding,
                               .solving = dt * k * known.solving};
    equation_residual found = {0};
    calculus_divergence(&w->mesh, current, w->derivative);
    for (size_t g = 0; g < w->mesh.nodes; g++)
        residual_note(&found, g, 0, w->before.level->field[LEVEL_RHO][g] - dt * w->derivative[g],
                      w->after.level->field[LEVEL_RHO][g], allowed);
    return found;
}

/* Checks the current, and decides which equation to blame. Continuity and U's equation both take J.
 * If they agree on some other current than the particles', the deposit is at fault. If only one of
 * them disagrees with the particles, that equation is at fault. */
static void check_current(const workspace *w) {
    equation_residual *equations = w->out->equations, *found = &equations[EQUATION_CURRENT];
    double *received = w->mean;
    for (size_t i = 0; i < 3 * w->mesh.nodes; i++) {
        received[i] = w->sums.current[i] + w->excess_current[i];
        residual_note(found, i / 3, (int)(i % 3), w->sums.current[i], received[i],
                      w->excess_allowed);
    }
    equations[EQUATION_CONTINUITY] = continuity_with(w, w->sums.current, w->current);
    const equation_residual agreement = continuity_with(w, received, w->excess_allowed);
    const double by_rho = residual_over_limit(&equations[EQUATION_CONTINUITY]),
                 by_u = residual_over_limit(&equations[EQUATION_U]);
    residual_set_over_limit(found, residual_over_limit(&agreement) <= 1 ? fmax(by_rho, by_u)
                                                                        : fmin(by_rho, by_u));
    for (size_t l = 0; l < 3 && !(by_u <= 1); l++)
        w->out->nyquist_is_driven |= calculus_nyquist_rms(&w->mesh, received + l, 3) >
                                     w->excess_allowed.rounding + w->excess_allowed.solving;
}

/* Notes `scale` times a field as a term of an equation. */
static void note_term(const workspace *w, term_name which, const double *field, size_t components,
                      double scale, allowance allowed) {
    for (size_t i = 0; i < components * w->mesh.nodes; i++)
        term_fit_note(&w->out->terms[which][i % components], scale * field[i], 0, allowed);
}

/* The mean of a field over the step, less its earlier value. It is valid until `mean` is used. */
static const double *half_change(const workspace *w, level_field f) {
    for (size_t i = 0; i < level_components(f) * w->mesh.nodes; i++)
        w->mean[i] = half_step(w, f, i) - w->before.level->field[f][i];
    return w->mean;
}

static void note_wrong_wave_equations(const workspace *w, level_field value, allowance for_value,
                                      allowance for_rate) {
    static const term_name of_current[ORBIT_FORMS] = {[FORM_ONE_LEVEL] = TERM_CURRENT_AT_ONE_LEVEL,
                                                      [FORM_MIDPOINT] = TERM_CURRENT_AT_MIDPOINT,
                                                      [FORM_UNSPLIT] = TERM_CURRENT_UNSPLIT};
    const method_settings *method = w->method;
    const bool scalar = value == LEVEL_PHI;
    const size_t components = level_components(value);
    const double gain = method->dt * method->kappa * method->kappa;
    note_term(w, scalar ? TERM_PSI_AT_ONE_LEVEL : TERM_U_AT_ONE_LEVEL,
              half_change(w, scalar ? LEVEL_PSI : LEVEL_U), components, method->dt, for_value);
    calculus_laplacian(&w->mesh, half_change(w, value), components, w->derivative);
    note_term(w, scalar ? TERM_LAPLACIAN_PHI_AT_ONE_LEVEL : TERM_LAPLACIAN_A_AT_ONE_LEVEL,
              w->derivative, components, gain, for_rate);
    if (scalar)
        note_term(w, TERM_RHO_AT_ONE_LEVEL, half_change(w, LEVEL_RHO), 1, gain * method->sigma1,
                  for_rate);
    for (orbit_form form = 0; !scalar && form < ORBIT_FORMS; form++) {
        double *current = w->sums.forms->current[form];
        if (!method->keeps_nyquist) calculus_drop_nyquist(&w->mesh, current, 3);
        note_term(w, of_current[form], current, 3, gain * method->sigma2, for_rate);
    }
}

/* Checks the wave equation (3.4) of phi or of A: value' = rate and rate' = kappa^2 (Laplacian value
 * + sigma source), by the midpoint rule. A code may solve for either and find the other from it, so
 * each is allowed the other's rounding too. */
static void check_wave_equation(workspace *w, level_field value) {
    const bool scalar = value == LEVEL_PHI;
    const level_field rate = scalar ? LEVEL_PSI : LEVEL_U;
    const size_t components = level_components(value), count = components * w->mesh.nodes;
    const double dt = w->method->dt, kappa2 = pow(w->method->kappa, 2),
                 k2 = pow(calculus_largest_k(&w->mesh), 2);
    const double sigma = scalar ? w->method->sigma1 : w->method->sigma2;
    const allowance source =
        scalar ? (allowance){.rounding = both_known(w, LEVEL_RHO),
                             .solving = w->method->tolerance * both_sizes(w, LEVEL_RHO)}
               : w->current;
    const double rate_known =
        both_known(w, rate) + dt * kappa2 * (k2 * both_known(w, value) + sigma * source.rounding);
    const allowance for_value = {.rounding = both_known(w, value) + dt * rate_known,
                                 .solving = w->method->tolerance * dt * both_sizes(w, rate)};
    const allowance for_rate = {.rounding = rate_known + ROUNDING * both_sizes(w, value) / dt,
                                .solving = dt * kappa2 * sigma * source.solving};
    for (size_t i = 0; i < count; i++) w->mean[i] = half_step(w, value, i);
    calculus_laplacian(&w->mesh, w->mean, components, w->derivative);
    equation_residual *found = &w->out->equations[scalar ? EQUATION_PHI : EQUATION_A];
    const double per_source = dt * kappa2 * sigma;
    for (size_t i = 0; i < count; i++) {
        const size_t l = i % components;
        const double change = dt * half_step(w, rate, i),
                     driven =
                         per_source * (scalar ? half_step(w, LEVEL_RHO, i) : w->sums.current[i]);
        const double new_value = w->before.level->field[value][i] + change,
                     new_rate = w->before.level->field[rate][i] +
                                (dt * kappa2 * w->derivative[i] + driven);
        const double actual_value = w->after.level->field[value][i],
                     actual_rate = w->after.level->field[rate][i];
        residual_note(&found[0], i / components, (int)l, new_value, actual_value, for_value);
        residual_note(&found[1], i / components, (int)l, new_rate, actual_rate, for_rate);
        term_fit_note(&w->out->terms[scalar ? TERM_PSI : TERM_U][l], change,
                      actual_value - new_value, for_value);
        if (scalar) continue;
        term_fit_note(&w->out->terms[TERM_CURRENT][l], driven, actual_rate - new_rate, for_rate);
        w->excess_current[i] = (actual_rate - new_rate) / per_source;
    }
    if (!scalar)
        w->excess_allowed = (allowance){.rounding = for_rate.rounding / per_source,
                                        .solving = for_rate.solving / per_source};
    if (w->sums.forms) note_wrong_wave_equations(w, value, for_value, for_rate);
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
        .value = scale * (double)(sum / w->mesh.nodes),
        .within = scale *
                  ((e + e_known) * (w->current.rounding + w->current.solving) + current * e_known)};
}

static estimate change_of(estimate before, estimate after) {
    return (estimate){.value = after.value - before.value, .within = after.within + before.within};
}

static void note_balance(const workspace *w, equation_residual *found, equation which,
                         double defect, double allowed) {
    const bool total = which == EQUATION_TOTAL_ENERGY;
    const double source = total ? w->before.field.value : w->out->diagnostics[PARTICLE_WORK].value;
    residual_note(&found[which], 0, 0, w->before.kinetic.value + source + defect,
                  w->after.kinetic.value + (total ? w->after.field.value : 0),
                  (allowance){.rounding = allowed});
}

/* Checks each link of the energy balance. An inexact quadrature breaks the chain rule, and the
 * energy by exactly that defect. A residual g of the gauge acts on the field's energy as a current
 * grad g / sigma2. */
static void check_energy(const workspace *w) {
    const method_settings *method = w->method;
    estimate *d = w->out->diagnostics;
    d[DELTA_KINETIC] = change_of(w->before.kinetic, w->after.kinetic);
    d[DELTA_FIELD] = change_of(w->before.field, w->after.field);
    d[GRID_WORK] = grid_work(w);
    const double particles = d[DELTA_KINETIC].within + w->sums.energy_allowed;
    const double gauge = fmax(w->before.gauge_allowed.rounding, w->after.gauge_allowed.rounding);
    const double from_gauge = method->dt * volume_of(method) * calculus_largest_k(&w->mesh) *
                              gauge / method->sigma2 * (w->before.e_rms + w->after.e_rms);
    const double total = particles + d[DELTA_FIELD].within + d[GRID_WORK].within + from_gauge;
    const bool exact = quadrature_is_exact(method), has_nyquist = keeps_some_nyquist_mode(method);
    const double defect = exact ? 0 : d[CHAIN_WORK_DEFECT].value;
    note_balance(w, w->out->equations, EQUATION_PARTICLE_ENERGY, defect, particles);
    if (!exact) note_balance(w, w->out->laws, EQUATION_PARTICLE_ENERGY, 0, particles);
    if (!has_nyquist) note_balance(w, w->out->equations, EQUATION_TOTAL_ENERGY, defect, total);
    if (!exact || has_nyquist) note_balance(w, w->out->laws, EQUATION_TOTAL_ENERGY, 0, total);
}

static void check_given_fields(const workspace *w, const step_extras *given) {
    const allowance e = {.rounding = w->after.scales.e_known},
                    b = {.rounding = calculus_largest_k(&w->mesh) * w->after.scales.known[LEVEL_A]};
    for (size_t i = 0; i < 3 * w->mesh.nodes; i++) {
        residual_note(&w->out->e_and_b, i / 3, (int)(i % 3), w->after.e[i], given->e[i], e);
        residual_note(&w->out->e_and_b, i / 3, 3 + (int)(i % 3), w->after.b[i], given->b[i], b);
    }
}

static allowance wider(allowance a, allowance b) {
    return (allowance){.rounding = fmax(a.rounding, b.rounding),
                       .solving = fmax(a.solving, b.solving)};
}

/* Whether a level breaks the gauge or Gauss's law, or has Nyquist modes that the method drops.
 * `found` has the residuals of that level. */
static bool is_broken(const workspace *w, const level_view *view, const step_findings *found) {
    return !equation_holds(found, EQUATION_GAUGE) || !equation_holds(found, EQUATION_GAUSS) ||
           (!w->method->keeps_nyquist && level_view_has_nyquist(view, w->method, &w->mesh));
}

/* Checks the gauge and Gauss's law on both levels, with the wider of their allowances. The later
 * level inherits the earlier one's rounding, even where its own fields are smaller. */
static void check_constraints(workspace *w) {
    step_findings earlier = {0};
    w->before.gauss_allowed = w->after.gauss_allowed =
        wider(w->before.gauss_allowed, w->after.gauss_allowed);
    w->before.gauge_allowed = w->after.gauge_allowed =
        wider(w->before.gauge_allowed, w->after.gauge_allowed);
    level_view_diagnose(&w->after, w->method, &w->mesh, w->out->diagnostics);
    level_view_constrain(&w->before, w->method, &w->mesh, &earlier);
    level_view_constrain(&w->after, w->method, &w->mesh, w->out);
    w->out->starts_broken = is_broken(w, &w->before, &earlier);
}

bool examine_step(const method_settings *method, const time_level *before, const time_level *after,
                  step_extras extras, step_findings *out) {
    workspace w;
    wrong_forms forms = {0};
    bool ready = workspace_init(&w, method, before, after, out) &&
                 (!extras.wrong_forms || wrong_forms_init(&forms, method, &w.before, &w.after));
    w.sums.forms = extras.wrong_forms ? &forms : NULL;
    ready = ready && examine_particles(method, &w.before, &w.after, 1, &w.sums, out);
    if (ready) {
        finish_current(&w);
        check_wave_equation(&w, LEVEL_PHI);
        check_wave_equation(&w, LEVEL_A);
        check_current(&w);
        check_constraints(&w);
        check_energy(&w);
        if (extras.e) check_given_fields(&w, &extras);
    }
    wrong_forms_free(&forms);
    workspace_free(&w);
    return ready;
}

bool screen_methods(const method_settings *methods, size_t count, const time_level *before,
                    const time_level *after, size_t most, coupling_errors *errors) {
    workspace w;
    step_findings found;
    const bool whole = before->count <= most && before->nodes <= most;
    bool ready = workspace_init(&w, methods, before, after, &found);
    for (size_t i = 0; ready && i < count; i++) {
        found = (step_findings){0};
        w.method = &methods[i];
        memset(w.sums.current, 0, 4 * after->nodes * sizeof(double)); /* and current_known */
        ready = examine_particles(w.method, &w.before, &w.after, (before->count - 1) / most + 1,
                                  &w.sums, &found);
        if (whole) {
            finish_current(&w);
            check_wave_equation(&w, LEVEL_A);
        }
        errors[i] = coupling_errors_of(&found);
    }
    workspace_free(&w);
    return ready;
}

static double mean_of(const double *values, size_t count) {
    long double sum = 0;
    for (size_t i = 0; i < count; i++) sum += values[i];
    return (double)(sum / count);
}

/* Compares rho with the particles' charge, less the mean that the background takes out. A mode that
 * has k = 0 can hold no charge, so a method with such modes is compared on the others alone. */
static void check_charge(const workspace *w, start_findings *found) {
    const time_level *level = w->after.level;
    double *expected = w->mean, *actual = w->derivative;
    const allowance allowed = {.rounding = deposit_charge(w->method, level, expected, actual) +
                                           w->after.scales.known[LEVEL_RHO]};
    const double background = mean_of(expected, level->nodes);
    memcpy(actual, level->field[LEVEL_RHO], level->nodes * sizeof *actual);
    if (!w->method->keeps_nyquist || w->method->zero_nyquist_k)
        calculus_drop_nyquist(&w->mesh, expected, 1);
    if (w->method->zero_nyquist_k) calculus_drop_nyquist(&w->mesh, actual, 1);
    for (size_t g = 0; g < level->nodes; g++) {
        expected[g] -= background;
        residual_note(&found->charge, g, LEVEL_RHO, expected[g], actual[g], allowed);
        actual[g] -= expected[g];
    }
    found->charge_rms = rms_of(expected, level->nodes);
    found->mismatch_rms = rms_of(actual, level->nodes);
}

static void check_potentials_at_start(const workspace *w, equation_residual *found) {
    const time_level *level = w->after.level;
    const double *known = w->after.scales.known, *phi = level->field[LEVEL_PHI];
    const double sigma1 = w->method->sigma1, k2 = pow(calculus_largest_k(&w->mesh), 2);
    calculus_laplacian(&w->mesh, phi, 1, w->derivative);
    residual_note(found, 0, LEVEL_PHI, 0, mean_of(phi, level->nodes),
                  (allowance){.rounding = known[LEVEL_PHI]});
    for (size_t g = 0; g < level->nodes; g++) {
        residual_note(found, g, LEVEL_PHI, sigma1 * level->field[LEVEL_RHO][g], -w->derivative[g],
                      (allowance){.rounding = k2 * known[LEVEL_PHI] + sigma1 * known[LEVEL_RHO]});
        for (level_field f = LEVEL_PSI; f < LEVEL_FIELDS; f++)
            residual_note(
                found, g, (int)f, 0,
                largest_of(level->field[f] + level_components(f) * g, level_components(f)),
                (allowance){.rounding = DBL_MIN});
    }
}

bool examine_level(const method_settings *method, const time_level *level, start_findings *as_start,
                   step_findings *out) {
    workspace w;
    const bool ready = workspace_init(&w, method, NULL, level, out);
    if (ready) {
        level_view_diagnose(&w.after, method, &w.mesh, out->diagnostics);
        level_view_constrain(&w.after, method, &w.mesh, out);
        out->starts_broken = is_broken(&w, &w.after, out);
    }
    if (ready && as_start) {
        *as_start = (start_findings){0};
        check_charge(&w, as_start);
        check_potentials_at_start(&w, &as_start->potentials);
    }
    workspace_free(&w);
    return ready;
}
