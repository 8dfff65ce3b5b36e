/* Faults in the push, the sort, the merge of chunks, the robust solver and the diagnostics, and
 * faults that show only at a size or a scale. */
#include "drivers/faults/batch.h"
#include "oracles/nodes.h"
#include "seam/machine.h"

#include <string.h>

/* Runs one of the push's loops with other masses, and puts the true ones back. */
static void with_masses(oc_block *block, oc_tally *tally, void (*loop)(oc_block *, oc_tally *),
                        double (*q_over_m)(const double *q, const double *m, size_t i)) {
    double *m = block->particles->m + block->first, kept[OC_BATCH];
    const double *q = block->orbits.charge;
    memcpy(kept, m, block->orbits.count * sizeof *m);
    for (size_t i = 0; i < block->orbits.count; i++)
        if (q[i] != 0 && q_over_m(q, kept, i) != 0) m[i] = q[i] / q_over_m(q, kept, i);
    loop(block, tally);
    memcpy(m, kept, block->orbits.count * sizeof *m);
}

static double of_first(const double *q, const double *m, size_t i) {
    (void)i;
    return q[0] / m[0];
}

static double in_float(const double *q, const double *m, size_t i) {
    return (float)(q[i] / m[i]);
}

static void push_as_first(oc_block *block, oc_tally *tally) {
    with_masses(block, tally, sound_loops()->push, of_first);
}

static void accept_in_float(oc_block *block, oc_tally *tally) {
    with_masses(block, tally, sound_loops()->accept, in_float);
}

static void test_only_vx(oc_block *block, oc_tally *tally) {
    double earlier[OC_BATCH];
    const double *vbar = block->orbits.velocity[0];
    const oc_sum before = tally->sum[OC_SUM_V_CHANGE2];
    memcpy(earlier, vbar, block->orbits.count * sizeof *vbar);
    sound_loops()->push(block, tally);
    tally->sum[OC_SUM_V_CHANGE2] = before;
    for (size_t i = 0; i < block->orbits.count; i++)
        oc_sum_add(&tally->sum[OC_SUM_V_CHANGE2], 4 * pow(vbar[i] - earlier[i], 2));
}

static void halve_chain_residual(oc_block *block, oc_tally *tally) {
    const double before = oc_sum_value(tally->sum[OC_SUM_CHAIN2]);
    sound_loops()->accept(block, tally);
    tally->sum[OC_SUM_CHAIN2] =
        (oc_sum){before + (oc_sum_value(tally->sum[OC_SUM_CHAIN2]) - before) / 4, 0};
}

static void count_one_crossing(oc_block *block, oc_tally *tally) {
    sound_loops()->accept(block, tally);
    tally->crossings = tally->crossing_particles;
}

static void drop_nan_from_sums(oc_block *block, oc_tally *tally) {
    sound_loops()->accept(block, tally);
    if (!isfinite(oc_sum_value(tally->sum[OC_SUM_CHAIN2]))) tally->sum[OC_SUM_CHAIN2] = (oc_sum){0};
}

/* Swaps two neighbours' values in one column before the solve, as if the last sort had left them
 * behind. */
static oc_status swap_and_solve(oc_solver *solver, double *column, oc_step_report *report,
                                oc_error *error) {
    if (solver->state.step > 0 && solver->particles.count > 1) {
        const double first = column[0];
        column[0] = column[1];
        column[1] = first;
    }
    return oc_iteration_picard()->solve(solver, report, error);
}

static oc_status leave_masses(oc_solver *solver, oc_step_report *report, oc_error *error) {
    return swap_and_solve(solver, solver->particles.m, report, error);
}

static oc_status leave_numbers(oc_solver *solver, oc_step_report *report, oc_error *error) {
    return swap_and_solve(solver, solver->particles.number, report, error);
}

/* The solver of the step under way, for a fault in the kernel that must know the chunks. */
static const oc_solver *stepping;

static oc_status solve_in_view(oc_solver *solver, oc_step_report *report, oc_error *error) {
    stepping = solver;
    const oc_status status = oc_iteration_picard()->solve(solver, report, error);
    stepping = NULL;
    return status;
}

static void lose_far_nodes(const kernel_call *call) {
    enum { REACHED = 4096 }; /* values */
    const size_t values = 3 * node_count(call->scheme->n);
    call_host(call);
    if (stepping && call->current && oc_solver_chunk_of(stepping, call->current) > 0 &&
        values > REACHED)
        memset(call->current + REACHED, 0, (values - REACHED) * sizeof *call->current);
}

static void lose_last_chunk(const kernel_call *call) {
    call_host(call);
    if (stepping && call->current &&
        oc_solver_chunk_of(stepping, call->current) == OC_MAX_CHUNKS - 1)
        memset(call->current, 0, 3 * node_count(call->scheme->n) * sizeof *call->current);
}

/* Reports every orbit as having no length, so that a chunk's window is never widened. */
static void understate_reach(oc_block *block, oc_tally *tally) {
    sound_loops()->form_orbits(block, tally);
    if (tally && tally->longest_shift <= (double)OC_MAX_ORBIT_CELLS) tally->longest_shift = 0;
}

static oc_status stop_robust_early(oc_solver *solver, oc_step_report *report, oc_error *error) {
    const double tolerance = solver->settings.tolerance;
    solver->settings.tolerance = fmax(tolerance, 1e-6);
    const oc_status status = oc_iteration_robust()->solve(solver, report, error);
    solver->settings.tolerance = tolerance;
    return status;
}

static oc_status ignore_robust_failure(oc_solver *solver, oc_step_report *report, oc_error *error) {
    oc_error own = {0};
    if (!oc_iteration_robust()->solve(solver, report, &own) ||
        strstr(own.message, "did not converge"))
        return OC_OK;
    *error = own;
    return own.status;
}

static void lose_last_vector(const kernel_call *call) {
    oc_orbits fewer = *call->orbits;
    kernel_call changed = *call;
    if (call->current && fewer.count == OC_BATCH) fewer.count -= OC_PADDING;
    changed.orbits = &fewer;
    call_host(&changed);
}

/* The fault of a 16-bit index, which wraps cells far along x back to the start. It is alike in
 * deposit and gather, so energy is conserved. */
static void wrap_far_cells(const kernel_call *call) {
    batch moved;
    const double planes = floor(65536.0 / (3.0 * call->scheme->n[1] * call->scheme->n[2]));
    batch_copy(&moved, call, 0, call->orbits->count);
    for (size_t i = 0; i < call->orbits->count; i++)
        if (moved.start[0][i] > planes) moved.start[0][i] -= planes + 1;
    moved.call.out = call->out;
    call_host(&moved.call);
}

static void stop_at_near_knot(const kernel_call *call) {
    batch moved;
    batch_copy(&moved, call, 0, call->orbits->count);
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; i < call->orbits->count; i++) {
            const double past = remainder(
                moved.start[a][i] + moved.shift[a][i] - knot_at(call->scheme->degree, 0), 1);
            if (fabs(past) > 1e-12 && fabs(past) < 1e-7) moved.shift[a][i] -= past;
        }
    moved.call.out = call->out;
    call_host(&moved.call);
}

const fault step_faults[] = {
    {.name = "q/m taken from a block's first particle",
     .degree = 2,
     .catcher = "convergence",
     .loops.push = push_as_first},
    {.name = "q/m kept in a float",
     .degree = 3,
     .catcher = "step",
     .loops.accept = accept_in_float},
    {.name = "the velocity test reads vx only",
     .degree = 1,
     .catcher = "convergence",
     .loops.push = test_only_vx},
    {.name = "chain residual halved",
     .degree = 2,
     .catcher = "step",
     .loops.accept = halve_chain_residual},
    {.name = "one crossing counted for several",
     .degree = 3,
     .catcher = "step",
     .loops.accept = count_one_crossing},
    {.name = "NaN dropped from a diagnostic",
     .degree = 1,
     .catcher = "guards",
     .loops.accept = drop_nan_from_sums},
    {.name = "masses left behind by the sort",
     .degree = 4,
     .catcher = "convergence",
     .solve = leave_masses},
    {.name = "numbers left behind by the sort",
     .degree = 1,
     .catcher = "convergence",
     .solve = leave_numbers},
    {.name = "the merge misses far nodes",
     .degree = 2,
     .catcher = "step",
     .kernel = lose_far_nodes,
     .solve = solve_in_view},
    {.name = "the merge misses the last chunk",
     .degree = 1,
     .catcher = "symmetry",
     .kernel = lose_last_chunk,
     .solve = solve_in_view},
    {.name = "a window too narrow for long orbits",
     .degree = 1,
     .catcher = "symmetry",
     .loops.form_orbits = understate_reach},
    {.name = "robust stopped early", .degree = 3, .catcher = "step", .robust = stop_robust_early},
    {.name = "a failed robust solve goes on",
     .degree = 4,
     .catcher = "convergence",
     .robust = ignore_robust_failure},
    {.name = "a full batch loses a vector", .degree = 4, .kernel = lose_last_vector},
    {.name = "node offsets in 16 bits", .degree = 2, .catcher = "step", .kernel = wrap_far_cells},
    {.name = "an end within 1e-7 of a knot is put on it", .degree = 3, .kernel = stop_at_near_knot},
    {0}};
