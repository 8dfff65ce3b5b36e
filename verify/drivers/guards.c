/* The driver `guards`. A value that is not finite, wherever it turns up, must end in an error. It
 * must never reach a result, or a kernel, which might not return from such an orbit. */
#include "decks/deck_file.h"
#include "decks/simulation.h"
#include "harness/experiments/watched_kernel.h"
#include "harness/processes/driver.h"
#include "seam/machine.h"

#include <stdlib.h>

typedef struct {
    deck settings;
    time_level start;
    int missed;
    fixed_string first_miss;
} guarded;

/* A thin plasma on a line, in two chunks. Each particle has its own charge, and they stand in the
 * order of their cells, so that a number tells a particle's place in its batch. */
static bool load_plasma(const driver_run *run, guarded *g) {
    *g = (guarded){.settings = deck_default()};
    g->settings.degree = run->degree;
    g->settings.n[1] = g->settings.n[2] = 1;
    g->settings.max_sweeps = 4;
    g->settings.tolerance = 1e-4;
    size_t count = 3; /* the last vector is then part full */
    while (oc_most_chunks(count) < 2) count += OC_BATCH;
    if (!level_create(&g->start, count, 0)) return out_of_memory(&run->results->error);
    for (size_t i = 0; i < count; i++)
        g->start.particles[i] = (level_particle){.x = {0.3, 0.3, 0.3},
                                                 .v = {0.1, 0.2, 0.3},
                                                 .q = -1e-6 * (1 + (double)i / (double)count),
                                                 .m = 1e-6};
    return true;
}

static void miss(guarded *g, const char *what, const char *where) {
    if (!g->missed++) g->first_miss = formatted("%s %s", what, where);
}

static void judge(driver_run *run, guarded *g, const char *name) {
    APPEND(check_at_most(run, g->missed, 0, "%s", name)->detail, "%s",
           g->missed ? g->first_miss.text : "");
    g->missed = 0;
}

static void try_spoiling(const driver_run *run, guarded *g, spoiling spoil, const char *where) {
    kernel_log log;
    watched_kernel watched = watch_kernel(run->tested->kernel, &log);
    simulation sim;
    oc_error error = {0};
    if (simulation_start(&sim, &g->settings, run->tested,
                         (run_overrides){.kernel = &watched.kernel, .start = &g->start}, &error)) {
        watched.spoil = spoil;
        const bool stepped = simulation_step(&sim, &error);
        watched.spoil.what = SPOIL_NOTHING;
        if (log.met_bad_orbit)
            miss(g, "the kernel is given an orbit that is too long or not finite after", where);
        if (stepped != (spoil.what == SPOIL_NOTHING))
            miss(g, stepped ? "the step succeeds despite" : error.message, where);
        if (!stepped && (sim.state->step != 0 || !isfinite(sim.state->total_energy)))
            miss(g, "the report of the last good step is lost after", where);
        if (!stepped && !log.met_bad_orbit && oc_solver_step(sim.solver, NULL) == OC_OK)
            miss(g, "the solver goes on after", where);
    } else {
        miss(g, error.message, "at the start");
    }
    simulation_free(&sim);
}

/* Checks that a spoiled result is noticed wherever it is: in each component, at the start, middle
 * and end of a batch, and in either chunk. */
static void check_spoiled(driver_run *run, guarded *g, spoiled_result what, const char *name) {
    const size_t places[] = {
        0, 5, OC_BATCH / 2 + 2, OC_BATCH - 1, g->start.count / 2 + OC_BATCH, g->start.count - 1};
    const double values[] = {NAN, what == SPOIL_FORCE ? 1e30 : -INFINITY};
    for (size_t i = 0; i < COUNT_OF(places) * COUNT_OF(values); i++) {
        const size_t place = places[i / 2];
        const spoiling spoil = {.what = what,
                                .charge = g->start.particles[place].q,
                                .component = (int)(i / 2 % 3),
                                .value = values[i % 2]};
        g->settings.solver = i % 3 == 2 ? SOLVER_ROBUST : SOLVER_PICARD;
        if (g->settings.solver == SOLVER_ROBUST && isfinite(spoil.value))
            g->settings.solver = SOLVER_PICARD;
        try_spoiling(run, g, spoil,
                     formatted("%g in component %c of particle %zu, with %s", spoil.value,
                               "xyz"[spoil.component], place,
                               g -> settings.solver == SOLVER_ROBUST ? "robust" : "Picard")
                         .text);
    }
    judge(run, g, name);
}

static void expect_refusal(const driver_run *run, guarded *g, const time_level *start,
                           const char *where) {
    kernel_log log;
    const watched_kernel watched = watch_kernel(run->tested->kernel, &log);
    simulation sim;
    oc_error error = {0};
    if (simulation_start(&sim, &g->settings, run->tested,
                         (run_overrides){.kernel = &watched.kernel, .start = start}, &error) ||
        error.status != OC_BAD_INPUT)
        miss(g, "no error for", where);
    if (log.met_bad_orbit) miss(g, "the kernel is given", where);
    simulation_free(&sim);
}

static void check_bad_particles(driver_run *run, guarded *g) {
    static const char *const names[] = {"x", "y", "z", "vx", "vy", "vz", "q", "m"};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        level_particle few[3] = {g->start.particles[0], g->start.particles[1],
                                 g->start.particles[2]},
                       *p = &few[i % 3];
        double *const values[] = {&p->x[0], &p->x[1], &p->x[2], &p->v[0],
                                  &p->v[1], &p->v[2], &p->q,    &p->m};
        *values[i / 2] = i % 2 ? INFINITY : NAN;
        expect_refusal(run, g, &(time_level){.count = 3, .particles = few},
                       formatted("%s = %g", names[i / 2], *values[i / 2]).text);
    }
    expect_refusal(run, g,
                   &(time_level){.count = 1, .particles = &(level_particle){.v = {1e200}, .m = 1}},
                   "an energy that overflows");
    expect_refusal(run, g, &(time_level){.count = 1, .particles = &(level_particle){.m = -1}},
                   "a negative mass");
    judge(run, g, "particles that are not finite and are not refused");
}

static void check_bad_settings_and_fields(driver_run *run, guarded *g) {
    double *const settings[] = {&g->settings.dt, &g->settings.length[1], &g->settings.c,
                                &g->settings.eps0, &g->settings.tolerance};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const double was = *settings[i];
        *settings[i] = NAN;
        expect_refusal(run, g, &g->start, "a setting that is NaN");
        *settings[i] = was;
    }
    time_level start;
    const bool ready =
        level_create(&start, 1, (size_t)g->settings.n[0]) || out_of_memory(&run->results->error);
    for (level_field f = 0; ready && f < LEVEL_FIELDS; f++) {
        double *last = &start.field[f][level_components(f) * start.nodes - 1];
        start.particles[0] = g->start.particles[0];
        *last = f % 2 ? INFINITY : NAN;
        expect_refusal(run, g, &start, "a field that is not finite on the last node");
        *last = 0;
    }
    level_free(&start);
    judge(run, g, "settings or fields that are not finite and are not refused");
}

static void check_fast_start(driver_run *run, guarded *g) {
    for (int i = 0; i < 6; i++) {
        kernel_log log;
        const watched_kernel watched = watch_kernel(run->tested->kernel, &log);
        level_particle fast = {.m = 1};
        fast.v[i % 3] = (i % 2 ? -1.01 : 1.01) * (double)OC_MAX_ORBIT_CELLS *
                        g->settings.length[i % 3] / (double)g->settings.n[i % 3] / g->settings.dt;
        g->settings.solver = i < 3 ? SOLVER_PICARD : SOLVER_ROBUST;
        simulation sim;
        oc_error error = {0};
        if (!simulation_start(
                &sim, &g->settings, run->tested,
                (run_overrides){.kernel = &watched.kernel,
                                .start = &(time_level){.count = 1, .particles = &fast}},
                &error) ||
            simulation_step(&sim, &error) || log.met_bad_orbit)
            miss(g, "no clean refusal along", (const char[]){"xyz"[i % 3], '\0'});
        simulation_free(&sim);
    }
    judge(run, g, "orbits past the limit that are not refused");
}

/* Runs the driver at the first degree only, as the guards are the same at every degree. */
static void run_guards(driver_run *run) {
    guarded *g = calloc(1, sizeof *g);
    remark_stand_in(run);
    if (g && next_degree(run) && load_plasma(run, g)) {
        try_spoiling(run, g, (spoiling){.what = SPOIL_NOTHING}, "with nothing spoiled");
        judge(run, g, "sound steps that are refused (control)");
        check_bad_particles(run, g);
        check_bad_settings_and_fields(run, g);
        check_fast_start(run, g);
        check_spoiled(run, g, SPOIL_FORCE, "bad forces in a sweep that go unnoticed");
        check_spoiled(run, g, SPOIL_LAST_FORCE, "bad forces in the last push that go unnoticed");
        check_spoiled(run, g, SPOIL_CHAIN, "bad terms of the chain rule that go unnoticed");
        /* A bad current spoils the fields, and an outside kernel would be blamed for its NaN. */
        if (!run->tested->outside)
            check_spoiled(run, g, SPOIL_CURRENT, "bad currents that go unnoticed");
    }
    run->degree = 0;
    if (g)
        level_free(&g->start);
    else
        out_of_memory(&run->results->error);
    free(g);
}

const driver guards_driver = {
    .name = "guards",
    .summary = "a value that is not finite ends in an error, never in a result or a hang",
    .cost = COST_LONGER,
    .run = run_guards};
