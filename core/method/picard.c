/* Algorithm 1 of the paper, whose line numbers the comments give. */
#include "method/convergence.h"
#include "method/failures.h"
#include "method/stages.h"

#include <string.h>

/* The size of the workspace, which keeps the orbits that gave the last current. Without the
 * consistency sweep the step ends on those orbits, which the push has by then replaced. */
static size_t workspace_doubles(const oc_settings *settings, size_t count) {
    return settings->consistency_sweep ? 0 : 3 * count;
}

static void keep_orbits(oc_solver *solver) {
    const size_t count = solver->particles.count;
    for (size_t a = 0; a < 3; a++)
        memcpy(solver->workspace + a * count, solver->particles.vbar[a], count * sizeof(double));
}

static void restore_orbits(oc_solver *solver) {
    const size_t count = solver->particles.count;
    for (size_t a = 0; a < 3; a++)
        memcpy(solver->particles.vbar[a], solver->workspace + a * count, count * sizeof(double));
}

static oc_status give_up(const oc_solver *solver, const oc_step_report *report, const char *what,
                         oc_error *error) {
    return oc_fail_unsolved(solver, report, what, "sweeps",
                            "solver = robust, a smaller dt or a larger picard_max_iter", error);
}

static oc_progress solve_fields(oc_solver *solver) {
    const oc_squares current = oc_sum_current(solver, solver->fields->current); /* 6 */
    oc_fields_advance(solver->fields);                                          /* 7 to 9 */
    return oc_current_progress(solver, current);
}

/* The particles' part of a sweep, for one block. The next sweep's deposit is done here too, while
 * the block is still in the cache. */
static void gather_push_and_deposit(oc_task *task) {
    oc_gather_force(task);    /* 10 */
    oc_push_particles(task);  /* 11, 12 */
    oc_deposit_current(task); /* 3 to 6 of the next sweep */
}

/* Iterates one step to convergence. Line 1 of Algorithm 1 is already done, as the last step left
 * its extrapolation in vbar. Lines 14 and 19 follow in oc_level_accept(). */
static oc_status solve(oc_solver *solver, oc_step_report *report, oc_error *error) {
    const oc_settings *settings = &solver->settings;
    oc_progress first = {0};
    oc_for_each_block(solver, oc_deposit_current); /* 3 to 6 */
    if (!oc_orbits_in_range(solver)) return oc_fail_out_of_range(solver, error);
    for (report->sweeps = 1;; report->sweeps++) {         /* 2 */
        const oc_progress current = solve_fields(solver); /* 6 to 9 */
        if (!settings->consistency_sweep) keep_orbits(solver);
        oc_for_each_block(solver, gather_push_and_deposit); /* 10 to 12 */
        oc_update_inertia(solver);
        const oc_progress velocity = oc_velocity_progress(solver);
        oc_report_errors(current, velocity, settings->tolerance, report); /* 13 */
        if (!oc_orbits_in_range(solver))
            return give_up(solver, report, "the Picard iteration ran out of range", error);
        if (report->sweeps == 1) /* J has no earlier iterate yet */
            first = velocity;
        else if (oc_converged(current, velocity, settings->tolerance)) /* 15 */
            break;                                                     /* 16 */
        if (oc_diverged(first, velocity, settings->tolerance))
            return give_up(solver, report, "the Picard iteration diverged", error);
        if (report->sweeps == settings->max_sweeps)
            return give_up(solver, report, "the Picard iteration did not converge", error);
    }
    if (settings->consistency_sweep)
        solve_fields(solver);
    else
        restore_orbits(solver);
    return OC_OK;
}

const oc_iteration *oc_iteration_picard(void) {
    static const oc_iteration picard = {.workspace_doubles = workspace_doubles, .solve = solve};
    return &picard;
}
