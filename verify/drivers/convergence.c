/* The driver `convergence`. It checks that the nonlinear solve stops when it should, and not
 * before. Each part of the test of convergence has a case here that depends on it. */
#include "decks/deck_file.h"
#include "harness/checks/draw.h"
#include "harness/experiments/experiment.h"
#include "harness/experiments/watched_kernel.h"
#include "harness/processes/driver.h"
#include "oracles/extremes.h"
#include "oracles/uniform_plasma.h"

/* A box in which no orbit is long. An electron of this charge and mass gives omega_p = 1. */
#define SIDE 0x1p20
#define ELECTRON .q = -SIDE * SIDE * SIDE, .m = SIDE * SIDE * SIDE

static deck one_node(const driver_run *run, double dt, double tolerance) {
    deck settings = deck_default();
    for (int a = 0; a < 3; a++) {
        settings.n[a] = 1;
        settings.length[a] = SIDE;
    }
    settings.degree = run->degree;
    settings.dt = dt;
    settings.tolerance = tolerance;
    settings.max_sweeps = 60;
    settings.n_steps = 1;
    return settings;
}

_Static_assert((int)UNIFORM_MOST_PARTICLES <= (int)LOGGED_ORBITS, "each needs its first guess");

/* Steps the solver beside the model, which starts each step from the orbits that the solver first
 * hands to the kernel. False, with nothing noted, if some error is so close to the
 * tolerance that rounding decides the sweeps. The model's last solve is left in `solve`. */
static bool follow_model(driver_run *run, const deck *settings, level_particle *particles,
                         size_t count, uniform_solve *solve, finding *found) {
    const double too_close = 0.05;
    const method_settings method = deck_method(settings);
    uniform_plasma model = uniform_plasma_start(particles, count);
    simulation sim;
    oc_error error = {0};
    finding worst = *found;
    bool clear = true;
    kernel_log log;
    const watched_kernel watched = watch_kernel(run->tested->kernel, &log);
    const time_level start = {.count = count, .particles = particles};
    simulation_start(&sim, settings, run->tested,
                     (run_overrides){.kernel = &watched.kernel, .start = &start}, &error);
    log.deposits = 0;
    while (clear && !error.status && sim.steps_taken < settings->n_steps &&
           simulation_step(&sim, &error)) {
        oc_particle actual[UNIFORM_MOST_PARTICLES];
        oc_solver_particles(sim.solver, actual);
        *solve =
            uniform_plasma_step(&model, &method, settings->consistency_sweep, log.first_velocity);
        log.deposits = 0;
        clear = solve->margin > too_close;
        const long step = sim.steps_taken;
        finding_compare(&worst, solve->sweeps, sim.step->sweeps, 1, "sweeps of step %ld", step);
        finding_compare(&worst, solve->current_error, sim.step->current_error,
                        REPORTED_ERROR_MARGIN, "current error of step %ld", step);
        finding_compare(&worst, solve->velocity_error, sim.step->velocity_error,
                        REPORTED_ERROR_MARGIN, "velocity error of step %ld", step);
        for (size_t i = 0; i < count; i++)
            for (int a = 0; a < 3; a++)
                finding_compare(&worst, model.particles[i].v[a], actual[i].v[a],
                                (double)step * (1 + length_1(particles[i].v)),
                                "v%c of particle %zu after step %ld", "xyz"[a], i, step);
    }
    simulation_free(&sim);
    if (error.status) finding_compare(&worst, 0, NAN, 1, "%s", error.message);
    finding_name_sides(&worst, "Algorithm 1 on one node", "the solver");
    if (clear) *found = worst;
    return clear;
}

/* Loads two particles, so that the chosen error decides when the solve stops. Electrons oscillate
 * along one axis. A fast neutral makes the velocities' error small, so that the current's decides.
 * Or a light tracer starts so that the step all but stops it, which makes the velocities' error
 * large. */
static size_t load_case(level_particle *particles, int axis, double dt, bool velocity_decides) {
    const double gain = dt * dt / 4, q_over_m = 1e6, mean_field = dt / 2 / (1 + gain), kept = 0.01;
    particles[0] = (level_particle){ELECTRON};
    particles[0].v[axis] = 1;
    particles[1] = velocity_decides ? (level_particle){.q = 1e-30 * q_over_m, .m = 1e-30}
                                    : (level_particle){.m = 1};
    if (velocity_decides)
        particles[1].v[axis] = -(1 - kept) * q_over_m * dt * mean_field;
    else
        particles[1].v[(axis + 1) % 3] = 1e3;
    return 2;
}

static void check_deciding_test(driver_run *run, gsl_rng *random, bool velocity_decides,
                                table_writer *out) {
    enum { CASES = 18 };
    const char *const quantity = velocity_decides ? "velocities" : "current";
    finding worst = {0};
    double least_lead = INFINITY;
    for (int i = 0; i < CASES;) {
        /* One draw a statement, as compilers order arguments differently. */
        const double tolerance = draw_log_uniform(random, 1e-9, 1e-4);
        deck settings = one_node(run, draw_uniform(random, 0.3, 0.9), tolerance);
        settings.consistency_sweep = i % 2;
        settings.n_steps = velocity_decides ? 1 : 3;
        level_particle particles[UNIFORM_MOST_PARTICLES];
        const size_t count = load_case(particles, i % 3, settings.dt, velocity_decides);
        uniform_solve solve = {0};
        if (!follow_model(run, &settings, particles, count, &solve, &worst)) continue;
        least_lead = fmin(least_lead, solve.sweeps - (velocity_decides ? solve.current_passed
                                                                       : solve.velocity_passed));
        table_add_text(out, quantity);
        table_add_text(out, (const char[]){"xyz"[i++ % 3], '\0'});
        TABLE_ADD(out, settings.dt, settings.tolerance, solve.sweeps, solve.current_passed,
                  solve.velocity_passed);
    }
    check_finding(run, &worst, ROUNDOFF_LIMIT,
                  formatted("sweeps where the test on the %s decides", quantity).text, NULL);
    check_at_least(run, least_lead, 1, "sweeps that the test on the %s adds (control)", quantity);
}

/* Checks that no step ends on its first sweep, even if nothing changes in it. J has no earlier
 * iterate to be compared with then. */
static void check_second_sweep(driver_run *run) {
    const deck settings = one_node(run, 0.5, 1e-6);
    uniform_solve solve;
    finding worst = {0};
    follow_model(run, &settings, &(level_particle){.v = {0.3, 0.2, 0.1}, .m = 1}, 1, &solve,
                 &worst);
    check_finding(run, &worst, ROUNDOFF_LIMIT, "no step ends on its first sweep", NULL);
}

/* Checks that the rounding floor does not end a solve early. With a tolerance of almost zero, only
 * the floor ends it. The exact answer is that the midpoint rule turns (v, E) by 2 atan(dt / 2). */
static void check_floor_is_low(driver_run *run, solver_choice solver) {
    deck settings = one_node(run, 1, 1e-100);
    settings.solver = (int)solver;
    settings.consistency_sweep = false;
    experiment e;
    level_particle electron = {.v = {0.3, -0.4, 0.5}, ELECTRON};
    oc_particle actual = {.v = {NAN}};
    if (experiment_run(run, &settings,
                       (run_overrides){.start = &(time_level){.count = 1, .particles = &electron}},
                       &e))
        oc_solver_particles(e.sim.solver, &actual);
    experiment_free(&e);
    finding worst = {0};
    for (int a = 0; a < 3; a++)
        finding_compare(&worst, 0.6 * electron.v[a], actual.v[a], 1, "v%c", "xyz"[a]);
    check_finding(run, &worst, ROUNDOFF_LIMIT,
                  formatted("the rounding floor stops %s no earlier than roundoff",
                            solver == SOLVER_ROBUST ? "robust" : "Picard")
                      .text,
                  NULL);
}

/* Checks the preconditioner of `robust`. In a uniform plasma the guess J comes back as (1 - g) J,
 * with g = (omega_p dt / 2)^2. The preconditioner is exact there, so the second solve has the right
 * current however stiff the step. */
static void check_robust_on_uniform_plasma(driver_run *run) {
    finding worst = {0};
    for (int a = 0; a < 3; a++) {
        level_particle electron = {ELECTRON};
        electron.v[a] = 1;
        for (int stiff = 0; stiff <= 1; stiff++) {
            deck settings = stiff ? one_node(run, 6, 1e-9) : one_node(run, 0.5, 0.5);
            settings.solver = SOLVER_ROBUST;
            settings.consistency_sweep = false;
            experiment e;
            const bool ran = experiment_run(
                run, &settings,
                (run_overrides){.start = &(time_level){.count = 1, .particles = &electron}}, &e);
            const double g = settings.dt * settings.dt / 4;
            finding_compare(&worst, 1 + stiff, ran ? (double)e.sim.step->sweeps : NAN, 1,
                            "field solves at dt = %g, along %c", settings.dt, "xyz"[a]);
            if (ran && !stiff)
                finding_compare(&worst, g / (1 - g / 2), e.sim.step->current_error, 1,
                                "current error along %c", "xyz"[a]);
            experiment_free(&e);
        }
    }
    check_finding(run, &worst, ROUNDOFF_LIMIT,
                  "robust's error and field solves in a uniform plasma", NULL);
}

typedef enum { OPPOSITE_STREAMS, OWN_FORCE, LARGE_A, CANCELLATIONS } cancellation;

static void load_cancelling(time_level *start, cancellation kind, gsl_rng *random) {
    for (size_t i = 0; i < start->count; i++) {
        level_particle *p = &start->particles[i];
        *p = (level_particle){.q = kind == OWN_FORCE ? -1 : -1e-9,
                              .m = kind == OWN_FORCE ? 1 : 1e-9};
        for (int a = 0; a < 3; a++) {
            const bool partner = kind == OPPOSITE_STREAMS && i % 2;
            p->x[a] = partner ? p[-1].x[a] : draw_uniform(random, 0.1, 0.4);
            p->v[a] = kind == OWN_FORCE ? 0
                      : partner         ? -p[-1].v[a]
                                        : draw_uniform(random, -1e-7, 1e-7);
            if (kind == OPPOSITE_STREAMS) p->x[a] -= partner ? 0 : 0.25;
        }
    }
    for (size_t i = 0; i < 3 * start->nodes; i++)
        start->field[LEVEL_A][i] = 1e6 * (1 + 1e-15 * draw_uniform(random, -1, 1));
}

/* Checks that the rounding floor ends a solve that can get no better. Where a quantity is all
 * cancellation, its iterates differ by their rounding for ever. Such a solve must end as soon as
 * one that has nothing to do. */
static void check_floor_is_met(driver_run *run, gsl_rng *random, cancellation kind) {
    enum { CASES = 8, NX = 9 };
    static const char *const names[CANCELLATIONS] = {"streams whose currents cancel",
                                                     "a particle at rest in its own field",
                                                     "slow particles in a large uniform A"};
    double most = 0;
    for (int i = 0; i < CASES; i++) {
        deck settings = one_node(run, 0.1, 1e-15);
        for (int a = 0; a < 3; a++) settings.length[a] = (double)(settings.n[a] = NX - 2 * a);
        settings.n_steps = 3;
        settings.solver = i % 4 == 3 ? SOLVER_ROBUST : SOLVER_PICARD;
        time_level start;
        experiment e = {0};
        if (level_create(&start, kind == OWN_FORCE ? 1 : 16,
                         kind == LARGE_A ? NX * (NX - 2) * (NX - 4) : 0)) {
            load_cancelling(&start, kind, random);
            experiment_try(run, &settings, (run_overrides){.start = &start}, &e);
        }
        most = larger(most, e.finished ? e.worst.most_sweeps : (double)settings.max_sweeps);
        experiment_free(&e);
        level_free(&start);
    }
    check_at_most(run, most, SWEEPS_TO_FLOOR, "most sweeps for %s", names[kind]);
}

/* Takes one step, and returns its number of sweeps, whether it failed or not. Its error is left in
 * `failure`. */
static int sweeps_until_end(driver_run *run, const deck *settings, oc_error *failure) {
    kernel_log log;
    const watched_kernel counted = watch_kernel(run->tested->kernel, &log);
    simulation sim;
    *failure = (oc_error){0};
    if (simulation_start(
            &sim, settings, run->tested,
            (run_overrides){.kernel = &counted.kernel,
                            .start = &(time_level){.count = 1,
                                                   .particles = &(level_particle){.v = {0, 1e-3, 0},
                                                                                  ELECTRON}}},
            failure)) {
        log.gathered = 0;
        simulation_step(&sim, failure);
    }
    simulation_free(&sim);
    return (int)log.gathered - (failure->status == OC_OK);
}

/* Checks that a solve gives up when it runs out of sweeps or diverges, and not before. Each sweep
 * multiplies the error by (omega_p dt / 2)^2. If that factor is 4, the error has grown a
 * hundredfold by the fifth sweep. */
static void check_giving_up(driver_run *run) {
    oc_error failure;
    deck settings = one_node(run, 1, 1e-9);
    const int needed = sweeps_until_end(run, &settings, &failure);
    settings.max_sweeps = needed;
    sweeps_until_end(run, &settings, &failure);
    check_at_most(run, failure.status != OC_OK, 0, "steps refused that need every sweep allowed");
    settings.max_sweeps = needed - 1;
    const int taken = sweeps_until_end(run, &settings, &failure);
    check_at_most(run, failure.status != OC_STEP_FAILED || taken != needed - 1, 0,
                  "steps not refused that need one sweep more");
    settings = one_node(run, 4, 1e-9);
    const int diverging = sweeps_until_end(run, &settings, &failure);
    check_at_most(run, failure.status == OC_STEP_FAILED ? fabs(diverging - 5.0) : NAN, 0,
                  "sweeps until a divergence is seen, less 5");
    settings.solver = SOLVER_ROBUST;
    settings.max_sweeps = 1;
    sweeps_until_end(run, &settings, &failure);
    check_at_most(run, failure.status != OC_STEP_FAILED, 0, "steps that robust accepts unsolved");
}

/* Checks that `robust` turns to Newton's method. A tracer in a static, uniform B has a linear
 * equation, which substitution cannot solve at omega_c dt = 7. */
static void check_newton(driver_run *run) {
    enum { N = 8, NODES = N * N * N };
    const double b[3] = {2, 3, 6};
    deck settings = one_node(run, 1, 1e-12);
    for (int a = 0; a < 3; a++) settings.length[a] = (double)(settings.n[a] = N);
    settings.solver = SOLVER_ROBUST;
    settings.c = 1e-12;
    deck_derive_mu0(&settings);
    kernel_log log;
    const watched_kernel counted = watch_kernel(run->tested->kernel, &log);
    time_level start;
    simulation sim = {0};
    oc_error error = {0};
    double gathers = NAN;
    if (level_create(&start, 1, NODES)) {
        start.particles[0] = (level_particle){{0.1, 0.2, -0.3}, {0.3, -0.2, 0.1}, 1e-60, 1e-60};
        for (size_t g = 0; g < NODES; g++) {
            const size_t index[3] = {g / N / N, g / N % N, g % N};
            for (size_t l = 0; l < 3; l++)
                start.field[LEVEL_A][3 * g + l] = b[(l + 1) % 3] * (double)index[(l + 2) % 3];
        }
        const bool started =
            simulation_start(&sim, &settings, run->tested,
                             (run_overrides){.kernel = &counted.kernel, .start = &start}, &error);
        log.gathered = 0;
        if (started && simulation_step(&sim, &error))
            gathers = (double)(log.gathered - 1) / sim.step->sweeps;
    }
    simulation_free(&sim);
    level_free(&start);
    APPEND(check_at_most(run, gathers, MOST_GATHERS_IN_STRONG_B,
                         "gathers that robust needs for a particle in a strong B")
               ->detail,
           "%s", error.message);
}

static void run_degrees(driver_run *run) {
    table_writer *out = driver_table(
        run, "deciding_test", "decided_by,axis,dt,tolerance,sweeps,current_alone,velocities_alone");
    remark_stand_in(run);
    for (bool first = true; next_degree(run); first = false) {
        gsl_rng *random = driver_random(run);
        if (!random) break;
        if (first) { /* on one node the degree makes no difference */
            check_deciding_test(run, random, false, out);
            check_deciding_test(run, random, true, out);
            check_second_sweep(run);
            check_floor_is_low(run, SOLVER_PICARD);
            check_floor_is_low(run, SOLVER_ROBUST);
            check_giving_up(run);
            check_robust_on_uniform_plasma(run);
        }
        check_newton(run);
        for (cancellation kind = 0; kind < CANCELLATIONS; kind++)
            check_floor_is_met(run, random, kind);
        gsl_rng_free(random);
    }
    table_writer_close(out);
}

const driver convergence_driver = {
    .name = "convergence",
    .summary = "the solve stops when it should, and not before",
    .cost = COST_LONGER,
    .run = run_degrees,
    .report_items = {
        (const report_item[]){{"deciding_test", AS_TABLE,
                               "Every sweep on a uniform plasma is known by theory. The solve "
                               "must take as many as the slower of its two tests needs."},
                              {0}}}};
