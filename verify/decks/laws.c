#include "decks/laws.h"

#include "decks/memory.h"
#include "oracles/extremes.h"
#include "oracles/level_view.h"
#include "oracles/shapes.h"
#include "oracles/whole_step.h"

const char *const law_names[LAWS] = {"energy conservation", "Gauss's law", "the Lorenz gauge"};

/* The most that one step can add to E, which it would if no particle's current cancelled
 * another's. */
static double change_of_e(const law_watch *watch) {
    return watch->method.dt * watch->method.sigma1 * watch->sizes.current;
}

/* The most that rounding can have added to Gauss's residual in a mode so far, divided by the mode's
 * wavenumber. A free wave drives that residual at its own frequency, so its roundings add up in
 * full. */
static double rounding_of_e(const law_watch *watch) {
    const method_settings *method = &watch->method;
    const double scaling_error =
        fabs(method->kappa * method->kappa * method->sigma2 / method->sigma1 - 1);
    return (double)(watch->sim->steps_taken + 1) * (ROUNDING + scaling_error) *
           hypot(watch->sizes.e_terms, change_of_e(watch));
}

/* The joint size of Gauss's residual r and the gauge's residual g at the start. In each mode r and
 * kappa k g turn into each other, and keep that size. */
static double residual_at_start(const law_watch *watch) {
    return watch->first.gauss_rms.value +
           watch->method.kappa * watch->largest_k * watch->first.gauge_rms.value;
}

static double gauss_allowed(const law_watch *watch) {
    return residual_at_start(watch) + watch->first.gauss_rms.within +
           watch->largest_k * rounding_of_e(watch);
}

static double gauge_allowed(const law_watch *watch) {
    return gauss_allowed(watch) / (watch->method.kappa * watch->smallest_k) +
           (1 + ROUNDING) * watch->first.gauge_rms.value;
}

/* The work that a change of E by 1 does on the fields of the two levels of a step. */
static double work_per_e(const law_watch *watch) {
    return volume_of(&watch->method) / watch->method.sigma1 *
           (2 * watch->sizes.field + change_of_e(watch));
}

/* The rounding error that one step may add to the total energy. The two energies round, and so does
 * each particle's work. A position is known to epsilon times the nodes of an axis, and so is a
 * weight; each segment of an orbit adds a rounding. */
static double energy_rounding(const law_watch *watch) {
    const method_settings *method = &watch->method;
    const level_sizes *size = &watch->sizes;
    const double e_terms = 2 * hypot(size->e_terms, change_of_e(watch));
    double reach = 1;
    for (int a = 0; a < 3; a++)
        reach += method->n[a] * (1 + size->fastest * method->dt / method->length[a]);
    return ROUNDING * (2 * size->energy + work_per_e(watch) * e_terms +
                       reach * size->gross_current * (2 * size->a + method->dt * e_terms));
}

/* How far the fields' loss of energy in a step may differ from the work on the particles. The
 * fields may have been solved with a current that is off by the tolerance. Also, as Gauss's
 * residual turns into the gauge's, E changes with no current behind it. */
static allowance fields_allowed(const law_watch *watch) {
    const double turn = fmin(2, watch->method.kappa * watch->largest_k * watch->method.dt);
    const double stray_e = rounding_of_e(watch) + residual_at_start(watch) / watch->smallest_k +
                           fraction_of(watch->first.gauss_rms.within, watch->largest_k);
    return (allowance){
        .rounding = energy_rounding(watch) + (turn > 0 ? work_per_e(watch) * turn * stray_e : 0),
        .solving = NEXT_CHANGE * watch->method.tolerance * work_per_e(watch) * change_of_e(watch)};
}

/* How far the particles' gain of energy in a step may differ from the work on them. An error in
 * vbar does false work with the change of momentum p, where p^2 = 2 m K + (K / c)^2. */
static allowance particles_allowed(const law_watch *watch) {
    const level_sizes *size = &watch->sizes;
    const double momenta =
        hypot(sqrt(2 * size->heaviest) * sqrt(size->energy),
              watch->method.relativistic ? size->energy / watch->method.kappa : 0);
    return (allowance){.rounding = energy_rounding(watch),
                       .solving =
                           NEXT_CHANGE * watch->method.tolerance * size->speeds * 2 * momenta};
}

static double whole(allowance parts) {
    return parts.rounding + parts.solving;
}

static law_record record_of(const law_watch *watch, double error, double allowed) {
    return (law_record){.broken = !(error <= allowed),
                        .step = watch->sim->state->step,
                        .error = error,
                        .allowed = allowed};
}

static law_record worse_of(law_record kept, law_record other) {
    return !kept.broken && (other.broken || law_ratio(&other) > law_ratio(&kept)) ? other : kept;
}

/* One law's error as the solver reports it, beside its limit. The energy's error has two parts. The
 * work that the particles receive must be what the fields lose, however roughly their velocities
 * were solved for, so that part has a tighter limit. */
static law_record reported(const law_watch *watch, law which) {
    const oc_state_report *state = watch->sim->state;
    const oc_step_report *step = watch->sim->step;
    if (which == LAW_GAUSS) return record_of(watch, state->gauss_rms, gauss_allowed(watch));
    if (which == LAW_GAUGE) return record_of(watch, state->gauge_rms, gauge_allowed(watch));
    const double received = step->particle_work + step->chain_work_defect;
    return worse_of(
        record_of(watch, fabs(received + step->delta_field), whole(fields_allowed(watch))),
        record_of(watch, fabs(step->delta_kinetic - received), whole(particles_allowed(watch))));
}

static void hold(law_watch *watch, law which, law_record here) {
    if (!watch->of[which].exemption) watch->of[which] = worse_of(watch->of[which], here);
}

static void note_error(law_watch *watch, law which, double error) {
    watch->largest_error[which] = larger(watch->largest_error[which], error);
}

static void hold_reports(law_watch *watch) {
    const simulation *sim = watch->sim;
    for (law which = 0; which < LAWS; which++) hold(watch, which, reported(watch, which));
    note_error(watch, LAW_ENERGY, fabs(sim->state->total_energy - sim->initial.total_energy));
    note_error(watch, LAW_GAUSS, sim->state->gauss_rms);
    note_error(watch, LAW_GAUGE, sim->state->gauge_rms);
}

/* Judges each law by the error that the oracle measures, less the rounding of that measurement. */
static void hold_measured(law_watch *watch, const level_laws *found) {
    const estimate first = watch->first.energy;
    const double errors[LAWS] = {fabs(found->energy.value - first.value) - found->energy.within -
                                     first.within,
                                 found->gauss_rms.value - found->gauss_rms.within,
                                 found->gauge_rms.value - found->gauge_rms.within};
    const double allowed[LAWS] = {
        (double)watch->sim->steps_taken *
            (whole(fields_allowed(watch)) + whole(particles_allowed(watch))),
        gauss_allowed(watch), gauge_allowed(watch)};
    for (law which = 0; which < LAWS; which++) {
        if (errors[which] <= 0) continue;
        hold(watch, which, record_of(watch, errors[which], allowed[which]));
        note_error(watch, which, errors[which]);
    }
}

/* Whether to measure the fields' sizes again, as they may have grown and raised the limits.
 * Measuring costs more than a step, so it waits until an error is well above all before it. */
static bool needs_measuring(const law_watch *watch) {
    const double far_from_limit = 0.1;
    for (law which = 0; which < LAWS; which++) {
        const law_record *kept = &watch->of[which], here = reported(watch, which);
        if (!kept->exemption && !kept->broken &&
            (here.broken || law_ratio(&here) > fmax(far_from_limit, 2 * law_ratio(kept))))
            return true;
    }
    return false;
}

bool laws_note_step(law_watch *watch, bool is_last, oc_error *error) {
    const bool measures = is_last || needs_measuring(watch);
    level_laws found;
    if (measures && !simulation_measure(watch->sim, &watch->method, &watch->sizes, &found, error))
        return false;
    hold_reports(watch);
    if (measures) hold_measured(watch, &found);
    return true;
}

/* Finds the residuals of fields that the user gave. It takes them as exact, as the solver does,
 * whatever their digits and the tolerance that they were solved to. */
static bool examine_given_fields(law_watch *watch, const time_level *start) {
    method_settings method = watch->method;
    time_level exact = *start;
    step_findings found;
    method.tolerance = 0;
    exact.of_fields = (precision){0};
    if (!examine_level(&method, &exact, NULL, &found)) return false;
    watch->starts_broken = found.starts_broken;
    watch->first.gauss_rms = found.diagnostics[GAUSS_RMS];
    watch->first.gauge_rms = found.diagnostics[GAUGE_RMS];
    return true;
}

static const char *exemption(const law_watch *watch, law which) {
    if (keeps_some_nyquist_mode(&watch->method)) return "the Nyquist modes are kept";
    if (watch->starts_broken)
        return "the start breaks the gauge or Gauss's law, or holds a Nyquist mode";
    if (which != LAW_ENERGY || quadrature_is_exact(&watch->method)) return NULL;
    return watch->method.split ? "orbits have too few Gauss points" : "orbits are unsplit";
}

bool laws_begin(law_watch *watch, const simulation *sim, const method_settings *method,
                const time_level *start, oc_error *error) {
    const calculus mesh = mesh_outline(method);
    *watch = (law_watch){.sim = sim,
                         .method = *method,
                         .largest_k = calculus_largest_k(&mesh),
                         .smallest_k = calculus_smallest_k(&mesh)};
    if (start->nodes && !examine_given_fields(watch, start)) return oracle_failed(method->n, error);
    for (law which = 0; which < LAWS; which++) watch->of[which].exemption = exemption(watch, which);
    level_laws found;
    if (!simulation_measure(watch->sim, &watch->method, &watch->sizes, &found, error)) return false;
    watch->first.energy = found.energy;
    hold_reports(watch);
    hold_measured(watch, &found);
    return true;
}

double law_drift(const law_watch *watch, law which) {
    const double terms[LAWS] = {watch->first.energy.value,
                                gauss_terms(&watch->method, &watch->sizes),
                                gauge_terms(&watch->method, &watch->sizes)};
    return fraction_of(watch->largest_error[which], terms[which]);
}

fixed_string law_describe(const law_watch *watch, law which) {
    const law_record *record = &watch->of[which];
    return formatted(
        "step %ld breaks %s: the error is %.3g, and rounding and the tolerance allow %.3g",
        record->step, law_names[which], record->error, record->allowed);
}

/* Names what allows a law so large an error, with advice. It is rounding or, for the energy alone,
 * picard_tol. */
static fixed_string what_allows_drift(const law_watch *watch, law which) {
    const allowance fields = fields_allowed(watch), particles = particles_allowed(watch);
    if (which == LAW_ENERGY &&
        fields.solving + particles.solving > fields.rounding + particles.rounding)
        return formatted("picard_tol = %g allows; tighten picard_tol", watch->method.tolerance);
    return formatted("rounding allows in potentials this large; subtract any constant from phi and "
                     "A, or take fewer steps");
}

fixed_string law_verdict(const law_watch *watch, law which) {
    const law_record *record = &watch->of[which];
    const double drift = law_drift(watch, which), least_in_percent = 1e-3;
    if (record->exemption) return formatted("this deck cannot keep it, as %s", record->exemption);
    if (record->broken) return formatted("BROKEN, first at step %ld", record->step);
    if (!watch->sim->steps_taken) return formatted("not tested, as no step was taken");
    if (drift <= MOST_DRIFT_HELD)
        return formatted("held at every step, at %.2g of its limit or less", law_ratio(record));
    const bool in_percent = drift >= least_in_percent;
    return formatted("drifted by %.3g%s%s, which %s", in_percent ? 100 * drift : drift,
                     in_percent ? "%" : "", which == LAW_ENERGY ? "" : " of its terms",
                     what_allows_drift(watch, which).text);
}
