#include "method/failures.h"

#include "method/error.h"

oc_status oc_fail_out_of_range(const oc_solver *solver, oc_error *error) {
    const double longest = solver->tally.longest_shift;
    if (!isfinite(longest))
        return oc_fail(error, OC_STEP_FAILED,
                       "step %ld: a velocity is not finite; try a smaller dt, or other units",
                       solver->state.step + 1);
    return oc_fail(error, OC_STEP_FAILED,
                   "step %ld: an orbit spans %.3g cells and the limit is %d; try a smaller dt",
                   solver->state.step + 1, longest, OC_MAX_ORBIT_CELLS);
}

/* Advice for the two known cases in which a step may have no solution, because the force jumps. It
 * is "" in any other case. */
static const char *jump_advice(const oc_solver *solver) {
    const oc_particles *p = &solver->particles;
    const double on_the_plane = 1e-12; /* cells: the rounding of a position as it was typed */
    if (solver->settings.degree > 1) return "";
    if (!solver->settings.split)
        return ". Unsplit, the linear spline's force jumps, so a solution may not exist: try a "
               "larger picard_tol";
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; solver->scheme.n[a] > 1 && i < p->count; i++)
            if (p->v[a][i] == 0 && fabs(p->x[a][i] - round(p->x[a][i])) < on_the_plane)
                return ". A particle moves along a plane of nodes, where the linear spline's force "
                       "jumps, so a solution may not exist: start it off that plane, or give that "
                       "axis one node";
    return "";
}

oc_status oc_fail_unsolved(const oc_solver *solver, const oc_step_report *report, const char *what,
                           const char *unit, const char *remedies, oc_error *error) {
    return oc_fail(error, OC_STEP_FAILED,
                   "step %ld: %s after %d %s (current error %.3g, velocity error %.3g, tolerance "
                   "%.3g); try %s%s",
                   solver->state.step + 1, what, report->sweeps, unit, report->current_error,
                   report->velocity_error, solver->settings.tolerance, remedies,
                   jump_advice(solver));
}
