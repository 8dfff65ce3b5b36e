/* One time step: solve its equations, accept the result, and sort for the next. */
#include "method/convergence.h"
#include "method/error.h"
#include "method/level.h"
#include "parallel/sharing.h"

static oc_status take_step(oc_solver *solver, oc_error *error) {
    oc_step_report report = {0};
    oc_convergence_begin(solver);
    oc_stopwatch_switch(&solver->sharing->watch, OC_PHASE_FIELDS); /* a pass counts its own time */
    if (solver->settings.iteration->solve(solver, &report, error)) return OC_STEP_FAILED;
    oc_stopwatch_switch(&solver->sharing->watch, OC_PHASE_DIAGNOSTICS);
    const oc_state_report state = oc_level_accept(solver, &report);
    if (!isfinite(state.total_energy + state.gauss_rms + state.gauge_rms + report.chain_rms))
        return oc_fail(error, OC_STEP_FAILED,
                       "step %ld: a result is not finite; try a smaller dt, or other units",
                       state.step);
    solver->state = state;
    solver->step = report;
    return OC_OK;
}

oc_status oc_solver_step(oc_solver *solver, oc_error *error) {
    if (solver->failed)
        return oc_fail(error, OC_STEP_FAILED, "step %ld has already failed",
                       solver->state.step + 1);
    oc_sharing *sharing = solver->sharing;
    oc_stopwatch_start(&sharing->watch, solver->settings.profile, OC_PHASE_DIAGNOSTICS);
    solver->failed = take_step(solver, error) != OC_OK;
    oc_stopwatch_switch(&sharing->watch, OC_PHASE_SORT);
    if (!solver->failed) oc_sort(&sharing->sorter, &solver->particles, sharing->team);
    oc_stopwatch_stop(&sharing->watch);
    return solver->failed ? OC_STEP_FAILED : OC_OK;
}
