#include "decks/laws.h"

#include "oracles/level_view.h"
#include "oracles/shapes.h"
#include "oracles/whole_step.h"

const char *const law_names[LAWS] = {"energy conservation", "Gauss's law", "the Lorenz gauge"};

static void hold(law_watch *watch, law which, long step, double error, double allowed) {
    law_record *record = &watch->of[which];
    const law_record here = {NULL, !(error <= allowed), step, error, allowed};
    if (!record->exemption && !record->broken &&
        (here.broken || law_ratio(&here) > law_ratio(record)))
        *record = here;
}

/* In each mode the two residuals, r and kappa k g, turn into each other and keep their joint size.
 * A free wave drives them at their own frequency, so its roundings add up in full. A mean charge
 * makes g grow in time. */
static void hold_constraints(law_watch *watch, const oc_state_report *state) {
    const method_settings *method = &watch->method;
    const double scaling_error =
        fabs(method->kappa * method->kappa * method->sigma2 / method->sigma1 - 1);
    watch->gauss_allowed += (ROUNDING + scaling_error) * watch->largest_k * state->e_terms_rms;
    const double from_mean = watch->start_allowed * (state->time - watch->first.time);
    hold(watch, LAW_GAUSS, state->step, state->gauss_rms, watch->gauss_allowed);
    hold(watch, LAW_GAUGE, state->step, state->gauge_rms,
         watch->gauss_allowed / (method->kappa * watch->smallest_k) + from_mean +
             (1 + ROUNDING) * watch->first.gauge_rms);
}

/* The RMS of |E| and kappa |B| together, before the step plus after it. */
static double field_size(const law_watch *watch, const oc_state_report *state) {
    const double scale = 2 * watch->method.sigma1 / volume_of(&watch->method);
    return sqrt(scale * watch->last.field_energy) + sqrt(scale * state->field_energy);
}

/* The two energies round, and so does each particle's work. A position is known to epsilon times
 * the nodes of an axis, and so is a weight. */
static double energy_rounding(const law_watch *watch, const oc_state_report *state,
                              const oc_step_report *step) {
    const method_settings *method = &watch->method;
    const oc_state_report *last = &watch->last;
    const double e_terms = last->e_terms_rms + state->e_terms_rms;
    const double gross_current = /* at least the sum of |q| |vbar|, by Cauchy and Schwarz */
        sqrt(watch->sum_q2_over_m) * sqrt(last->kinetic_energy + state->kinetic_energy);
    const double reach = (double)step->max_segments + method->n[0] + method->n[1] + method->n[2];
    return ROUNDING * (last->total_energy + state->total_energy +
                       volume_of(method) / method->sigma1 * field_size(watch, state) * e_terms +
                       reach * gross_current * (last->a_rms + state->a_rms + method->dt * e_terms));
}

/* The fields may have been solved with a current that is off by the slack. A residual g of the
 * gauge acts on them as a current grad g / sigma2. */
static double false_work_on_fields(const law_watch *watch, const oc_state_report *state,
                                   const oc_step_report *step) {
    const method_settings *method = &watch->method;
    const double current =
        NEXT_CHANGE * sqrt(3) * step->current_slack +
        watch->largest_k * (watch->last.gauge_rms + state->gauge_rms) / method->sigma2;
    return method->dt * volume_of(method) * current * field_size(watch, state);
}

/* An error in vbar does false work with the change of momentum, and p^2 = 2 m K + (K / c)^2. */
static double false_work_on_particles(const law_watch *watch, const oc_state_report *state,
                                      const oc_step_report *step) {
    const double kinetic = watch->last.kinetic_energy + state->kinetic_energy;
    const double momenta = 2 * sqrt(watch->count * watch->largest_mass) * sqrt(kinetic) +
                           (watch->method.relativistic ? kinetic / watch->method.kappa : 0);
    return NEXT_CHANGE * sqrt(3) * step->velocity_slack * momenta;
}

/* The defect has two parts. The work that the particles receive must be what the fields lose,
 * however roughly their velocities were solved for. So that part has a much lower limit. */
static void hold_energy(law_watch *watch, const oc_state_report *state,
                        const oc_step_report *step) {
    const double received = step->particle_work + step->chain_work_defect;
    const double rounding = energy_rounding(watch, state, step);
    hold(watch, LAW_ENERGY, state->step, fabs(received + step->delta_field),
         rounding + false_work_on_fields(watch, state, step));
    hold(watch, LAW_ENERGY, state->step, fabs(step->delta_kinetic - received),
         rounding + false_work_on_particles(watch, state, step));
}

void laws_note_step(law_watch *watch, const oc_state_report *state, const oc_step_report *step) {
    hold_constraints(watch, state);
    hold_energy(watch, state, step);
    watch->last = *state;
}

static void find_sizes(law_watch *watch, const time_level *start) {
    const method_settings *method = &watch->method;
    const calculus mesh = {.n = {method->n[0], method->n[1], method->n[2]},
                           .length = {method->length[0], method->length[1], method->length[2]}};
    watch->largest_k = calculus_largest_k(&mesh);
    watch->smallest_k = calculus_smallest_k(&mesh);
    for (const level_particle *p = start->particles; p < start->particles + start->count; p++) {
        if (p->q == 0) continue;
        watch->count++;
        watch->largest_mass = fmax(watch->largest_mass, p->m);
        watch->sum_q2_over_m += p->q * (p->q / p->m);
    }
}

/* The solver takes given fields as exact, whatever their digits and their own solve were. */
static bool examine_given_fields(law_watch *watch, const time_level *start) {
    method_settings method = watch->method;
    time_level exact = *start;
    step_findings found;
    method.tolerance = 0;
    exact.of_fields = (precision){0};
    if (!examine_level(&method, &exact, NULL, &found)) return false;
    watch->starts_broken = found.starts_broken;
    watch->start_allowed = found.diagnostics[GAUSS_MAX].within;
    watch->gauss_allowed =
        watch->start_allowed + method.kappa * watch->largest_k * watch->first.gauge_rms;
    return true;
}

static const char *exemption(const law_watch *watch, law which) {
    if (keeps_some_nyquist_mode(&watch->method)) return "the Nyquist modes are kept";
    if (watch->starts_broken)
        return "the start breaks the gauge or Gauss's law, or holds a Nyquist mode";
    if (which != LAW_ENERGY || quadrature_is_exact(&watch->method)) return NULL;
    return watch->method.split ? "orbits have too few Gauss points" : "orbits are unsplit";
}

bool laws_begin(law_watch *watch, const method_settings *method, const time_level *start,
                const oc_state_report *state, oc_error *error) {
    *watch = (law_watch){.method = *method, .first = *state, .last = *state};
    find_sizes(watch, start);
    if (start->nodes && !examine_given_fields(watch, start)) return out_of_memory(error);
    for (law which = 0; which < LAWS; which++) watch->of[which].exemption = exemption(watch, which);
    hold_constraints(watch, state);
    return true;
}

phrase law_describe(const law_watch *watch, law which) {
    const law_record *record = &watch->of[which];
    return phrase_of(
        "step %ld breaks %s: the error is %.3g, and rounding and the tolerance allow %.3g",
        record->step, law_names[which], record->error, record->allowed);
}
