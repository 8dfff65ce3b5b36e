/* Algorithm 1 of the paper. */
#include "base/error.h"
#include "step/state.h"

#include <string.h>

/* Without the consistency sweep the step ends on the orbits that gave the last current, which
 * the push has by then replaced. The workspace keeps them. */
static size_t workspace_doubles(const oc_settings *settings, size_t count) {
    return settings->consistency_sweep ? 0 : 3 * count;
}

static void copy_orbits(oc_solver *solver, bool restore) {
    const size_t count = solver->particles.count;
    for (size_t a = 0; a < 3; a++) {
        double *kept = solver->workspace + a * count, *vbar = solver->particles.vbar[a];
        memcpy(restore ? vbar : kept, restore ? kept : vbar, count * sizeof *kept);
    }
}

static void push_block(const oc_solver *solver, oc_block *block, oc_tally *tally) {
    oc_gather_block(solver, block, false, tally);
    solver->settings.kernel->push->push(block, tally);
}

static oc_progress solve_fields(oc_solver *solver) {
    const oc_progress current = oc_collect_current(solver);
    const double start = oc_clock(solver);
    oc_fields_transform_source(solver->fields, solver->current, solver->fields->current);
    solver->seconds[OC_PHASE_FIELDS] += oc_clock(solver) - start;
    oc_advance_fields(solver);
    return current;
}

static oc_status give_up(const oc_solver *solver, const oc_step_report *report, const char *how,
                         oc_error *error) {
    return oc_fail(error, OC_STEP_FAILED,
                   "step %ld: the Picard iteration %s after %d sweeps (current error %.3g, "
                   "velocity error %.3g, tolerance %.3g); try solver = robust, a smaller dt or a "
                   "larger picard_max_iter%s",
                   solver->state.step + 1, how, report->sweeps, report->current_error,
                   report->velocity_error, solver->settings.tolerance, oc_jump_advice(solver));
}

static oc_status solve(oc_solver *solver, oc_step_report *report, oc_error *error) {
    const oc_settings *settings = &solver->settings;
    if (oc_deposit_orbits(solver, NULL, error)) return OC_STEP_FAILED;
    double first_change = 0;
    for (report->sweeps = 1;; report->sweeps++) {
        const oc_progress current = solve_fields(solver);
        if (!settings->consistency_sweep) copy_orbits(solver, false);
        const bool runaway = oc_deposit_orbits(solver, push_block, NULL) != OC_OK;
        const oc_progress velocity = oc_velocity_progress(solver);
        report->current_error = oc_relative_error(current, settings->tolerance);
        report->velocity_error = oc_relative_error(velocity, settings->tolerance);
        if (runaway) return give_up(solver, report, "ran out of range", error);
        if (report->sweeps == 1)
            first_change = velocity.change + velocity.noise;
        else if (oc_within(current, settings->tolerance) &&
                 oc_within(velocity, settings->tolerance))
            break;
        /* Each further sweep would only cost more, as the orbits grow. */
        if (velocity.change > 100 * first_change && report->velocity_error > 0.1)
            return give_up(solver, report, "diverged", error);
        if (report->sweeps == settings->max_sweeps)
            return give_up(solver, report, "did not converge", error);
    }
    if (settings->consistency_sweep)
        solve_fields(solver);
    else
        copy_orbits(solver, true);
    return OC_OK;
}

const oc_iteration *oc_iteration_picard(void) {
    static const oc_iteration picard = {workspace_doubles, solve};
    return &picard;
}
