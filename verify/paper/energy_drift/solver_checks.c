#include "paper/energy_drift/solver_checks.h"

#include "harness/experiments/saved_problem.h"
#include "harness/experiments/watched_kernel.h"
#include "oracles/extremes.h"

/* Checks that `robust` takes the paper's deck along the same course as Picard did. */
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

/* Counts the parts of the last level in which two runs differ by any bit: the particles and fields,
 * and five of the reported values. */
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

/* Checks that the deck gives the same bits on one thread and on 2, 3, 5, ... up to `most`. */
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
    deck settings = warm_deck(run);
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

/* Runs a deck on which Picard gives up part of the way. The steps that it accepts until then must
 * conserve energy to its tolerance. */
static void accepted_steps(driver_run *run, run_overrides quick, const char *name) {
    const deck settings = experiment_deck(run, name, false);
    experiment picard;
    experiment_try(run, &settings, quick, &picard);
    check_at_most(run, picard.count > 1 ? picard.sim.worst.drift : NAN, settings.tolerance,
                  "%s: drift until Picard stops", name);
    attach_run_to_failures(run, "picard_on_hard_steps", &settings, quick);
    experiment_free(&picard);
}

/* How many times each particle is gathered per field solve. */
static double gathers_in_sweep(const kernel_log *log, const experiment *e) {
    return (double)log->gathered / (double)e->sim.particle_count / (double)e->sim.steps_taken /
           e->worst.mean_sweeps;
}

/* Runs `robust` on a deck that defeats Picard. It must conserve energy, in few field solves. */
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

/* Runs `robust` on three species in three dimensions, at omega_p dt of about 3. */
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

void check_solver(driver_run *run, run_overrides quick, const paper_runs *picard,
                  const solver_tables *out) {
    check_threads(run, quick);
    stiff_mixture(run, out->stiff_mixture);
    hard_steps(run, quick, "langmuir_long_step", out->hard_steps);
    if (run->degree > 1) return;
    compare_solvers(run, quick, picard->settings, &picard->split);
    accepted_steps(run, quick, "weibel_hard");
    hard_steps(run, quick, "weibel_hard", out->hard_steps);
}

solver_tables solver_tables_open(driver_run *run) {
    return (solver_tables){
        .hard_steps = driver_table(run, "hard_steps",
                                   "case,degree,solver_drift,mean_sweeps,gathers_in_sweeps"),
        .stiff_mixture = driver_table(run, "stiff_mixture",
                                      "degree,solver_drift,mean_sweeps,gathers_in_sweeps")};
}

void solver_tables_close(solver_tables *out) {
    table_writer_close(out->hard_steps);
    table_writer_close(out->stiff_mixture);
}

const report_item solver_items[] = {
    {"hard_steps", AS_TABLE, "The robust solver on steps that defeat Picard."},
    {"stiff_mixture", AS_TABLE,
     "The robust solver on three species in three dimensions, at a long time step, and the "
     "work that it takes."},
    {0}};
