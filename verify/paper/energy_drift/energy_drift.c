/* Discrete total energy conservation, Theorem 4.2 of the paper. With K the kinetic energy (4.5) and
 * W the field energy (4.6),
 *
 *     K^{n+1} + W^{n+1} = K^n + W^n                                                         (4.34)
 *
 * It holds to roundoff on three conditions: orbits are split at the spline's knots, the step's
 * solve converges, and the Nyquist modes are dropped. The last condition is not in the paper. */
#include "harness/experiments/experiment.h"
#include "harness/experiments/saved_problem.h"
#include "harness/processes/driver.h"
#include "oracles/extremes.h"
#include "paper/energy_drift/across_degrees.h"
#include "paper/energy_drift/solver_checks.h"
#include "paper/five_drivers.h"

/* The residual: the largest change of K + W over a run, relative to its initial value. It is NaN if
 * the run did not finish. */
static double energy_drift(const experiment *e) {
    if (!e->finished) return NAN;
    const double initial = e->rows[0].state.kinetic_energy + e->rows[0].state.field_energy;
    double drift = 0;
    for (const history_row *row = e->rows; row < e->rows + e->count; row++) {
        const double energy = row->state.kinetic_energy + row->state.field_energy;
        drift = larger(drift, fraction_of(fabs(energy - initial), initial));
    }
    return drift;
}

/* WHAT IS CHECKED, at every degree:
 *
 * - check_split: the paper's run conserves energy, over the whole run and in each step.
 * - check_unsplit: without splitting it drifts, although the field's own balance still holds.
 * - check_nyquist: other plasmas conserve energy too, but only if the Nyquist modes are dropped.
 * - sweep_tolerance: a solve that stops early drifts, by no more than its tolerance.
 *
 * solver_checks.c adds the tests of our own solver. */

/* Checks one of the residuals (5.5) to (5.7) of a single step, relative to the initial energy. */
static void check_step_residual(driver_run *run, double residual, const char *name) {
    check_at_most(run, in_epsilons(residual, 1), ROUNDOFF_LIMIT, "%s [eps]", name);
}

static void check_split(driver_run *run, const paper_runs *runs) {
    const deck *settings = &runs->settings;
    const experiment *split = &runs->split;
    check_at_most(run, energy_drift(split), drift_limit(settings), "split drift");
    check_step_residual(run, split->worst.field_residual, "split R_field");
    check_step_residual(run, split->worst.particle_residual, "split R_particle");
    check_step_residual(run, split->worst.total_residual, "split R_total");
    check_constraints(run, settings, &split->worst, "split");
    attach_run_to_failures(run, "split", settings, NO_OVERRIDES);
}

/* The error of an unsplit orbit goes as shift^degree, and from degree 3 on the paper's time step is
 * too short to show it. The control at those degrees therefore takes a longer step. */
static void check_unsplit(driver_run *run, const paper_runs *runs) {
    const bool smooth = run->degree >= 3;
    deck settings = runs->settings;
    settings.split = false;
    check_step_residual(run, runs->unsplit.worst.field_residual, "unsplit R_field");
    check_constraints(run, &settings, &runs->unsplit.worst, "unsplit");
    double drift = energy_drift(&runs->unsplit);
    if (smooth) {
        attach_run_to_failures(run, "unsplit", &settings, NO_OVERRIDES);
        settings = experiment_deck(run, "two_stream_paper", true);
        settings.split = false;
        settings.dt = 0.5;
        settings.n_steps = 60;
        settings.max_sweeps = 80;
        settings.tolerance = 1e-14;
        experiment long_step;
        experiment_run(run, &settings, NO_OVERRIDES, &long_step);
        drift = energy_drift(&long_step);
        experiment_free(&long_step);
    }
    check_at_least(run, drift, CONTROL_MARGIN * drift_limit(&runs->settings),
                   "unsplit drift%s (control)", smooth ? " at dt = 0.5" : "");
    attach_run_to_failures(run, smooth ? "unsplit_long_step" : "unsplit", &settings, NO_OVERRIDES);
}

/* Runs a deck twice: `dropped` is for the run without the Nyquist modes, and `kept` for the control
 * with them. */
static void check_nyquist(driver_run *run, deck settings, run_overrides dropped, run_overrides kept,
                          const char *name, table_writer *out) {
    const file_path stem = settings.output_prefix;
    experiment_note_setup(run, "nyquist", formatted("Set-up of %s", name).text, &settings);
    experiment projected, literal;
    experiment_run(run, &settings, dropped, &projected);
    check_at_most(run, energy_drift(&projected), drift_limit(&settings), "%s drift", name);
    check_constraints(run, &settings, &projected.worst, name);
    attach_run_to_failures(run, stem.text, &settings, dropped);

    settings.nyquist = OC_NYQUIST_LITERAL;
    experiment_run(run, &settings, kept, &literal);
    check_at_least(run, energy_drift(&literal), CONTROL_MARGIN * drift_limit(&settings),
                   "%s drift with Nyquist modes (control)", name);
    attach_run_to_failures(run, path_format("%s_with_nyquist", stem.text).text, &settings, kept);

    table_add_text(out, name);
    TABLE_ADD(out, run->degree, energy_drift(&projected), projected.worst.gauss_rms,
              energy_drift(&literal), literal.worst.gauss_rms);
    experiment_free(&projected);
    experiment_free(&literal);
}

/* THE SWEEPS, over the tolerance and over the degrees. */

/* The drift against the tolerance of the solve. The time step is long and there is no consistency
 * sweep, so that the tolerance is the main source of error. */
static void sweep_tolerance(driver_run *run, run_overrides quick, table_writer *out) {
    deck settings = experiment_deck(run, "two_stream_paper", true);
    settings.dt = 0.25;
    settings.n_steps = 60;
    settings.max_sweeps = 80;
    settings.consistency_sweep = false;
    experiment_note_setup(run, "tolerance", "Set-up", &settings);
    double worst = 0, loosest = 0, worst_tolerance = 1e-3;
    for (int digits = 3; digits <= 15; digits += 2) {
        settings.tolerance = pow(10, -digits);
        experiment e;
        experiment_run(run, &settings, quick, &e);
        attach_run_to_failures(run, "tolerance", &settings, quick);
        const double drift = energy_drift(&e);
        TABLE_ADD(out, run->degree, settings.tolerance, drift, e.worst.mean_sweeps);
        experiment_free(&e);
        const double fraction = drift / (settings.tolerance + drift_limit(&settings));
        if (!(fraction <= worst)) worst_tolerance = settings.tolerance;
        worst = larger(worst, fraction);
        if (digits == 3) loosest = drift;
    }
    check_at_most(run, worst, 1, "drift over (tolerance + roundoff)");
    settings.tolerance = worst_tolerance;
    attach_run_to_failures(run, "tolerance", &settings, quick);
    check_at_least(run, loosest, CONTROL_MARGIN * drift_limit(&settings),
                   "drift at tolerance 1e-3 (control)");
    settings.tolerance = 1e-3;
    attach_run_to_failures(run, "loose_tolerance", &settings, quick);
}

typedef struct {
    table_writer *drift, *history, *defects, *nyquist, *tolerance;
    solver_tables solver;
} tables;

static tables open_tables(driver_run *run) {
    return (tables){
        .drift = driver_table(run, "drift",
                              "degree,nx,ny,nz,split_drift,split_field_residual,"
                              "split_particle_residual,split_total_residual,unsplit_drift,"
                              "unsplit_field_residual,unsplit_particle_residual,"
                              "unsplit_total_residual,charge_mismatch"),
        .history = driver_table(run, "drift_history", "degree,time,split_drift,unsplit_drift"),
        .defects = defect_work_open(run),
        .nyquist = driver_table(
            run, "nyquist",
            "case,degree,projected_drift,projected_gauss_rms,literal_drift,literal_gauss_rms"),
        .tolerance = driver_table(run, "tolerance", "degree,tolerance,solver_drift,mean_sweeps"),
        .solver = solver_tables_open(run)};
}

static void close_tables(tables *out) {
    table_writer *const all[] = {out->drift, out->history, out->defects, out->nyquist,
                                 out->tolerance};
    for (size_t i = 0; i < COUNT_OF(all); i++) table_writer_close(all[i]);
    solver_tables_close(&out->solver);
}

static void add_residuals(table_writer *out, const experiment *e) {
    TABLE_ADD(out, energy_drift(e), e->worst.field_residual, e->worst.particle_residual,
              e->worst.total_residual);
}

/* Adds the paper's two runs at one degree to drift.csv, drift_history.csv and defect_work.csv. */
static void add_paper_runs(driver_run *run, const paper_runs *runs, const tables *out) {
    const long *n = runs->settings.n;
    const experiment *split = &runs->split;
    TABLE_ADD(out->drift, run->degree, (double)n[0], (double)n[1], (double)n[2]);
    add_residuals(out->drift, split);
    add_residuals(out->drift, &runs->unsplit);
    TABLE_ADD(out->drift, split->finished
                              ? simulation_charge_mismatch(&split->sim, &run->results->error)
                              : NAN);
    for (size_t i = 0; i < split->count; i += 10)
        TABLE_ADD(out->history, run->degree, split->rows[i].state.time, paper_drift(split, i),
                  paper_drift(&runs->unsplit, i));
    defect_work_add(run, out->defects, runs);
}

/* The kernel for the long runs that test our own solver, where a slow kernel would add little but
 * time. */
static run_overrides quick_kernel(driver_run *run) {
    const oc_kernel *kernel =
        run->full ? run->tested->kernel : tested_code_quick_kernel(run->tested);
    if (kernel != run->tested->kernel)
        checks_remark(
            run->results,
            "Without --full, the fast kernel stands in where the solver is tested: in the runs on "
            "several threads or with a phase shift, Nyquist modes or a loose tolerance, the hard "
            "steps, and the robust run of the paper's deck.");
    return (run_overrides){.kernel = kernel};
}

/* Makes every check at the run's degree, and leaves the paper's two runs in `runs`. */
static void check_degree(driver_run *run, paper_runs *runs, const tables *out) {
    const run_overrides quick = quick_kernel(run);
    const deck settings = paper_deck(run);
    deck unsplit = settings, shifted = settings;
    unsplit.split = false;
    shifted.phase = 0.3;

    paper_runs_take(run, &settings, true, runs);
    /* If the split run finished, a run that stopped early was the unsplit one. */
    if (runs->split.finished) attach_run_to_failures(run, "unsplit", &unsplit, NO_OVERRIDES);
    check_split(run, runs);
    if (tested_code_has_parts(run->tested, PART_ANY_QUADRATURE)) check_unsplit(run, runs);
    add_paper_runs(run, runs, out);
    check_nyquist(run, warm_deck(run), NO_OVERRIDES, quick, "warm 3D", out->nyquist);
    check_nyquist(run, shifted, quick, quick, "phase-shifted", out->nyquist);
    sweep_tolerance(run, quick, out->tolerance);
    check_solver(run, quick, runs, &out->solver);
}

static void run_degrees(driver_run *run) {
    tables out = open_tables(run);
    paper_runs linear = {0}; /* The paper's figures show degree 1, so those runs are kept. */
    while (next_degree(run)) {
        if (!can_check(run, PARTS_TO_STEP, "energy conservation")) continue;
        paper_runs smooth;
        check_degree(run, run->degree == 1 ? &linear : &smooth, &out);
        if (run->degree > 1) paper_runs_free(&smooth);
    }
    close_tables(&out);
    paper_reproduce(run, &linear,
                    (const paper_section *[]){&energy_drift_section, &energy_across_degrees}, 2);
    const deck drawn = paper_deck(run);
    attach_run_to_failures(run, "split", &drawn, NO_OVERRIDES);
    paper_runs_free(&linear);
}

static const report_item report_items[] = {
    {"drift_history", AS_FIGURE,
     "Size of the relative energy drift at each degree, at every tenth step of the paper's "
     "deck. Exact zeros are drawn on the lower edge."},
    {"tolerance", AS_FIGURE,
     "Drift against the Picard tolerance, for the paper's plasma with no consistency sweep."},
    {0}};

const driver energy_drift_driver = {
    .name = "energy-drift",
    .summary = "whole runs conserve energy with split orbits, and not without",
    .cost = COST_LONGER,
    .is_long = true,
    .run = run_degrees,
    .report_items = {energy_drift_section.report_items, energy_across_degrees.report_items,
                     report_items, solver_items, claims_items},
    .residuals = {"split drift"}};
