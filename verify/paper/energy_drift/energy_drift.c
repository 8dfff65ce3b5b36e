/* Split orbits conserve the total energy to roundoff, if the solve converges and the Nyquist modes
 * are dropped. */
#include "harness/experiments/experiment.h"
#include "harness/experiments/saved_problem.h"
#include "harness/experiments/watched_kernel.h"
#include "harness/processes/driver.h"
#include "oracles/extremes.h"
#include "paper/energy_drift/across_degrees.h"
#include "paper/five_drivers.h"

#define SUMMARY_COLUMNS(run)                                                                       \
    run "_drift," run "_field_residual," run "_particle_residual," run "_total_residual"

static void add_summary(table_writer *out, const run_summary *s) {
    TABLE_ADD(out, s->drift, s->field_residual, s->particle_residual, s->total_residual);
}

static void check_step_residual(driver_run *run, double residual, const char *name) {
    check_at_most(run, in_epsilons(residual, 1), ROUNDOFF_LIMIT, "%s [eps]", name);
}

/* From step 0 on. Roundings add up in the constraints as they do in the energy. */
static void check_constraints(driver_run *run, const deck *settings, const run_summary *worst,
                              const char *name) {
    check_at_most(run, worst->gauss_of_terms, drift_limit(settings),
                  "%s Gauss residual over its terms", name);
    check_at_most(run, worst->gauge_of_terms, drift_limit(settings),
                  "%s gauge residual over its terms", name);
}

static void compare_solvers(driver_run *run, run_overrides quick, deck settings,
                            const experiment *picard) {
    experiment robust;
    settings.solver = SOLVER_ROBUST;
    experiment_run(run, &settings, quick, &robust);
    double worst = experiment_distance(run, picard, &robust);
    for (size_t i = 1; i < robust.count && i < picard->count; i++)
        worst = larger(
            worst,
            fabs(robust.rows[i].state.field_energy / picard->rows[i].state.field_energy - 1));
    check_at_most(run, worst, UNSTABLE_RUNS_AGREE, "robust against Picard on the paper's deck");
    attach_run_to_failures(run, "robust", &settings, quick);
    experiment_free(&robust);
}

/* At the paper's step a smooth spline hides the unsplit defect, which goes as shift^degree. So it
 * gets a longer step. */
static void check_unsplit(driver_run *run, const paper_runs *runs) {
    const bool smooth = run->degree >= 3;
    deck settings = runs->settings;
    settings.split = false;
    check_step_residual(run, runs->unsplit.worst.field_residual, "unsplit R_field");
    check_constraints(run, &settings, &runs->unsplit.worst, "unsplit");
    double drift = runs->unsplit.worst.drift;
    if (smooth) {
        attach_run_to_failures(run, "unsplit", &settings, NO_OVERRIDES);
        settings = experiment_deck(run, "two_stream_paper", true);
        settings.split = false;
        settings.dt = 0.5;
        settings.n_steps = 60;
        settings.max_sweeps = 80;
        settings.tolerance = 1e-14;
        drift = experiment_summary(run, &settings, NO_OVERRIDES).drift;
    }
    check_at_least(run, drift, CONTROL_MARGIN * drift_limit(&runs->settings),
                   "unsplit drift%s (control)", smooth ? " at dt = 0.5" : "");
    attach_run_to_failures(run, smooth ? "unsplit_long_step" : "unsplit", &settings, NO_OVERRIDES);
}

static void split_against_unsplit(driver_run *run, run_overrides quick, const paper_runs *runs,
                                  table_writer *out, table_writer *history) {
    const deck settings = runs->settings;
    const experiment *split = &runs->split;
    deck unsplit = settings;
    unsplit.split = false;
    if (split->finished) attach_run_to_failures(run, "unsplit", &unsplit, NO_OVERRIDES);
    check_at_most(run, split->worst.drift, drift_limit(&settings), "split drift");
    check_step_residual(run, split->worst.field_residual, "split R_field");
    check_step_residual(run, split->worst.particle_residual, "split R_particle");
    check_step_residual(run, split->worst.total_residual, "split R_total");
    check_constraints(run, &settings, &split->worst, "split");
    attach_run_to_failures(run, "split", &settings, NO_OVERRIDES);
    if (run->degree == 1) compare_solvers(run, quick, settings, split);
    if (run->tested->parts & PART_ANY_QUADRATURE) check_unsplit(run, runs);
    TABLE_ADD(out, run->degree, (double)settings.n[0], (double)settings.n[1],
              (double)settings.n[2]);
    add_summary(out, &split->worst);
    add_summary(out, &runs->unsplit.worst);
    TABLE_ADD(out, split->finished ? simulation_charge_mismatch(&split->sim, &run->results->error)
                                   : NAN);
    for (size_t i = 0; i < split->count; i += 10)
        TABLE_ADD(history, run->degree, split->rows[i].state.time, paper_drift(split, i),
                  paper_drift(&runs->unsplit, i));
}

/* Without the consistency sweep and at a long step, so that the tolerance is what is left. */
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
        const run_summary s = experiment_summary(run, &settings, quick);
        attach_run_to_failures(run, "tolerance", &settings, quick);
        TABLE_ADD(out, run->degree, settings.tolerance, s.drift, s.mean_sweeps);
        const double fraction = s.drift / (settings.tolerance + drift_limit(&settings));
        if (!(fraction <= worst)) worst_tolerance = settings.tolerance;
        worst = larger(worst, fraction);
        if (digits == 3) loosest = s.drift;
    }
    check_at_most(run, worst, 1, "drift over (tolerance + roundoff)");
    settings.tolerance = worst_tolerance;
    attach_run_to_failures(run, "tolerance", &settings, quick);
    check_at_least(run, loosest, CONTROL_MARGIN * drift_limit(&settings),
                   "drift at tolerance 1e-3 (control)");
    settings.tolerance = 1e-3;
    attach_run_to_failures(run, "loose_tolerance", &settings, quick);
}

static deck warm_plasma(driver_run *run) {
    deck settings = experiment_deck(run, "drivers/warm_small", false);
    settings.seed = run->seed;
    return settings;
}

/* Runs the deck with the Nyquist modes dropped, and then with them kept as a control. */
static void judge_projection(driver_run *run, deck settings, run_overrides dropped,
                             run_overrides kept, const char *name, table_writer *out) {
    const file_path stem = settings.output_prefix;
    experiment_note_setup(run, "nyquist", formatted("Set-up of %s", name).text, &settings);
    const run_summary projected = experiment_summary(run, &settings, dropped);
    check_at_most(run, projected.drift, drift_limit(&settings), "%s drift", name);
    check_constraints(run, &settings, &projected, name);
    attach_run_to_failures(run, stem.text, &settings, dropped);
    settings.nyquist = OC_NYQUIST_LITERAL;
    const run_summary literal = experiment_summary(run, &settings, kept);
    check_at_least(run, literal.drift, CONTROL_MARGIN * drift_limit(&settings),
                   "%s drift with Nyquist modes (control)", name);
    attach_run_to_failures(run, path_format("%s_with_nyquist", stem.text).text, &settings, kept);
    table_add_text(out, name);
    TABLE_ADD(out, run->degree, projected.drift, projected.gauss_rms, literal.drift,
              literal.gauss_rms);
}

/* Of the last level's particles, fields and reports, the parts that differ by any bit. */
static double unequal_parts(driver_run *run, const experiment *a, const experiment *b) {
    time_level first = {0}, second = {0};
    double unequal = NAN;
    if (a->finished && b->finished && simulation_level(&a->sim, &first, &run->results->error) &&
        simulation_level(&b->sim, &second, &run->results->error)) {
        const oc_state_report *s = a->sim.state, *t = b->sim.state;
        unequal = (s->kinetic_energy != t->kinetic_energy) + (s->field_energy != t->field_energy) +
                  (s->gauss_rms != t->gauss_rms) +
                  (a->sim.step->grid_work != b->sim.step->grid_work) +
                  (a->sim.step->particle_work != b->sim.step->particle_work) +
                  !level_equals(&first, &second);
    }
    level_free(&first);
    level_free(&second);
    return unequal;
}

/* Runs the deck on one thread, and on 2, 3, 5, ... up to `most`. */
static void compare_threads(driver_run *run, run_overrides overrides, const deck *settings,
                            int most, const char *name) {
    if (!can_use_threads(run, name)) return;
    experiment alone, shared;
    double unequal = 0;
    overrides.threads = 1;
    experiment_run(run, settings, overrides, &alone);
    for (overrides.threads = 2; overrides.threads <= most;
         overrides.threads = 2 * overrides.threads - 1) {
        experiment_run(run, settings, overrides, &shared);
        unequal += unequal_parts(run, &alone, &shared);
        experiment_free(&shared);
    }
    check_at_most(run, unequal, 0, "%s", name);
    attach_run_to_failures(run, most > 2 ? "many_threads" : "two_threads", settings, overrides);
    experiment_free(&alone);
}

static void check_threads(driver_run *run, run_overrides quick) {
    deck settings = warm_plasma(run);
    /* A wide shape on a tiny mesh, so that every thread deposits on every node. */
    settings.n[0] = settings.n[1] = settings.n[2] = 3;
    settings.per_cell = 80;
    settings.n_steps = 1;
    settings.tolerance = 1e-4;
    compare_threads(run, quick, &settings, 2, "two threads against one");
    if (run->degree > 2) return; /* the sharing of work knows only odd and even degrees */
    /* Enough for 32 chunks, and for several tasks of the sort and of the field step. */
    settings.n[0] = 130;
    settings.n[1] = settings.n[2] = 10;
    settings.per_cell = 3;
    settings.n_steps = 2;
    compare_threads(run, quick, &settings, 9, "2, 3, 5 and 9 threads against one, on many chunks");
}

/* Picard stops part of the way through this deck, and the steps that it accepts must be solved. */
static void accepted_steps(driver_run *run, run_overrides quick, const char *name) {
    const deck settings = experiment_deck(run, name, false);
    experiment picard;
    experiment_try(run, &settings, quick, &picard);
    check_at_most(run, picard.count > 1 ? picard.sim.worst.drift : NAN, settings.tolerance,
                  "%s: drift until Picard stops", name);
    attach_run_to_failures(run, "picard_on_hard_steps", &settings, quick);
    experiment_free(&picard);
}

/* How many times each particle is gathered for one field solve. */
static double gathers_in_sweep(const kernel_log *log, const experiment *e) {
    return (double)log->gathered / (double)e->sim.particle_count / (double)e->sim.steps_taken /
           e->worst.mean_sweeps;
}

static void hard_steps(driver_run *run, run_overrides quick, const char *name, table_writer *out) {
    deck settings = experiment_deck(run, name, false);
    settings.solver = SOLVER_ROBUST;
    experiment_note_setup(run, "hard_steps", formatted("Set-up of %s", name).text, &settings);
    kernel_log log;
    const watched_kernel counted = watch_kernel(quick.kernel, &log);
    experiment e;
    experiment_run(run, &settings, (run_overrides){.kernel = &counted.kernel}, &e);
    const run_summary robust = e.worst;
    check_at_most(run, robust.drift, ROBUST_DRIFT, "%s: robust drift", name);
    check_constraints(run, &settings, &robust, formatted("%s: robust", name).text);
    check_at_most(run, robust.mean_sweeps, ROBUST_SOLVES_ON_HARD_STEP,
                  "%s: robust field solves a step", name);
    attach_run_to_failures(run, name, &settings, quick);
    table_add_text(out, name);
    TABLE_ADD(out, run->degree, robust.drift, robust.mean_sweeps, gathers_in_sweep(&log, &e));
    experiment_free(&e);
}

/* Three species in three dimensions, at omega_p dt of about 3. */
static void stiff_mixture(driver_run *run, table_writer *out) {
    deck settings = experiment_deck(run, "drivers/stiff_mixture", false);
    experiment_note_setup(run, "stiff_mixture", "Set-up", &settings);
    kernel_log log;
    const watched_kernel counted = watch_kernel(run->tested->kernel, &log);
    time_level start;
    experiment e = {.worst = unknown_summary};
    if (initial_level(&settings, &start, &run->results->error)) {
        mix_species(&start);
        experiment_run(run, &settings, (run_overrides){.kernel = &counted.kernel, .start = &start},
                       &e);
    }
    check_at_most(run, e.worst.drift, ROBUST_DRIFT, "stiff mixture: robust drift");
    check_constraints(run, &settings, &e.worst, "stiff mixture: robust");
    check_at_most(run, e.worst.mean_sweeps, ROBUST_SOLVES_ON_MIXTURE,
                  "stiff mixture: robust field solves a step");
    check_at_most(run, gathers_in_sweep(&log, &e), ROBUST_GATHERS_ON_MIXTURE,
                  "stiff mixture: robust gathers a particle and field solve");
    attach_run_to_failures(run, "stiff_mixture", &settings, (run_overrides){.start = &start});
    TABLE_ADD(out, run->degree, e.worst.drift, e.worst.mean_sweeps, gathers_in_sweep(&log, &e));
    experiment_free(&e);
    level_free(&start);
}

/* Some long runs test our own solver, and a slow kernel would add little to them but time. */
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

static void run_degrees(driver_run *run) {
    table_writer *drift =
        driver_table(run, "drift",
                     "degree,nx,ny,nz," SUMMARY_COLUMNS("split") "," SUMMARY_COLUMNS(
                         "unsplit") ",charge_mismatch");
    table_writer *history =
        driver_table(run, "drift_history", "degree,time,split_drift,unsplit_drift");
    table_writer *tolerance =
        driver_table(run, "tolerance", "degree,tolerance,solver_drift,mean_sweeps");
    table_writer *nyquist = driver_table(
        run, "nyquist",
        "case,degree,projected_drift,projected_gauss_rms,literal_drift,literal_gauss_rms");
    table_writer *hard =
        driver_table(run, "hard_steps", "case,degree,solver_drift,mean_sweeps,gathers_in_sweeps");
    table_writer *mixture =
        driver_table(run, "stiff_mixture", "degree,solver_drift,mean_sweeps,gathers_in_sweeps");
    table_writer *defects = defect_work_open(run);
    paper_runs linear = {0}, smooth; /* the first are those of the figures */
    while (next_degree(run)) {
        if (!can_check(run, PARTS_TO_STEP, "energy conservation")) continue;
        const run_overrides quick = quick_kernel(run);
        check_threads(run, quick);
        judge_projection(run, warm_plasma(run), NO_OVERRIDES, quick, "warm 3D", nyquist);
        deck shifted = paper_deck(run);
        shifted.phase = 0.3;
        judge_projection(run, shifted, quick, quick, "phase-shifted", nyquist);
        const deck settings = paper_deck(run);
        paper_runs *runs = run->degree == 1 ? &linear : &smooth;
        paper_runs_take(run, &settings, true, runs);
        split_against_unsplit(run, quick, runs, drift, history);
        defect_work_add(run, defects, runs);
        if (runs == &smooth) paper_runs_free(runs);
        sweep_tolerance(run, quick, tolerance);
        stiff_mixture(run, mixture);
        hard_steps(run, quick, "langmuir_long_step", hard);
        if (run->degree > 1) continue;
        accepted_steps(run, quick, "weibel_hard");
        hard_steps(run, quick, "weibel_hard", hard);
    }
    table_writer_close(drift);
    table_writer_close(history);
    table_writer_close(tolerance);
    table_writer_close(nyquist);
    table_writer_close(hard);
    table_writer_close(mixture);
    table_writer_close(defects);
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
     "Drift against the Picard tolerance, for the paper's plasma with no "
     "consistency sweep."},
    {"hard_steps", AS_TABLE, "The robust solver on steps that defeat Picard."},
    {"stiff_mixture", AS_TABLE,
     "The robust solver on three species in three dimensions, at a long time step, and the "
     "work that it takes."},
    {0}};

const driver energy_drift_driver = {
    .name = "energy-drift",
    .summary = "whole runs conserve energy with split orbits, and not without",
    .cost = COST_LONGER,
    .is_long = true,
    .run = run_degrees,
    .report_items = {energy_drift_section.report_items, energy_across_degrees.report_items,
                     report_items, claims_items},
    .residuals = {"split drift"}};
