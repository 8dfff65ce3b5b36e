#include "harness/experiments/known_motions.h"

#include "harness/experiments/experiment.h"
#include "harness/experiments/fit.h"
#include "harness/orbits/trial.h"
#include "oracles/extremes.h"
#include "oracles/nodes.h"
#include "seam/tables.h"

#include <stdlib.h>

/* The perturbation is small enough to stay linear for nine e-foldings. The fit takes the last
 * three, by when the roots that only oscillate have fallen behind. */
double fit_growth(driver_run *run, deck settings, double k, double rate, table_writer *out) {
    settings.length[0] = 2 * M_PI / k;
    settings.n_steps = lround(9 / rate / settings.dt);
    experiment e;
    line_fit fit = {0};
    if (experiment_run(run, &settings, NO_OVERRIDES, &e)) {
        const oc_state_report *last = &e.rows[e.count - 1].state;
        for (size_t i = 1; i < e.count; i++) {
            const oc_state_report *s = &e.rows[i].state;
            if (rate * s->time > 6) fit_add(&fit, s->time, log(s->field_energy) / 2);
            if (i % 12 == 0)
                TABLE_ADD(out, run->degree, k, s->time, sqrt(s->field_energy),
                          sqrt(last->field_energy) * exp(rate * (s->time - last->time)));
        }
    }
    experiment_free(&e);
    return fit_slope(&fit);
}

static void hold_still(const oc_fields *f, oc_range modes) {
    for (size_t m = modes.begin; m < modes.end; m++) f->next[m] = f->now[m];
}

static void cross(const double a[3], const double b[3], double out[3]) {
    for (int l = 0; l < 3; l++)
        out[l] = a[(l + 1) % 3] * b[(l + 2) % 3] - a[(l + 2) % 3] * b[(l + 1) % 3];
}

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void node_position(const oc_mesh *mesh, size_t g, double x[3]) {
    int index[3];
    node_indices(mesh->n, g, index);
    for (int a = 0; a < 3; a++) x[a] = oc_mesh_position(mesh, a, index[a]);
}

/* Sets A = B x r / 2 and no electric field. Splines reproduce that A exactly, away from the
 * faces. */
static bool impose_uniform_b(const simulation *sim, const oc_mesh *mesh, const double b[3],
                             oc_error *error) {
    double *values = calloc(3 * sim->node_count, sizeof *values);
    if (!values) return out_of_memory(error);
    oc_solver_set_field(sim->solver, OC_FIELD_PHI, values, error);
    for (size_t g = 0; g < sim->node_count; g++) {
        double x[3];
        node_position(mesh, g, x);
        cross((const double[]){b[0] / 2, b[1] / 2, b[2] / 2}, x, &values[3 * g]);
    }
    oc_solver_set_field(sim->solver, OC_FIELD_A, values, error);
    free(values);
    return !error->status;
}

/* In a static field the midpoint rule turns u about -qB by 2 atan(omega_c dt / 2) per step, where
 * omega_c = |qB| / (gamma m). */
void check_gyration(driver_run *run, const deck *settings, table_writer *out) {
    enum { STEPS = 60 };
    const double b[3] = {2. / 7, 3. / 7, 6. / 7}, v0[3] = {0.9, -0.6, 0}, charge = -1.5, mass = 1.2;
    const oc_mesh mesh = deck_solver_settings(settings).mesh;
    level_particle start = {
        .x = {0.1, -0.2, 0.3}, .v = {v0[0], v0[1], v0[2]}, .q = charge, .m = mass};
    const method_settings method = deck_method(settings);
    const double gamma = level_gamma(&method, &start);
    const oc_field_method frozen = {.tabulate = oc_crank_nicolson.tabulate, .advance = hold_still};
    simulation sim;
    oc_error error = {0};
    double worst = 0, ahead[3];
    if (simulation_start(&sim, settings, run->tested,
                         (run_overrides){.field_method = &frozen,
                                         .start = &(time_level){.count = 1, .particles = &start}},
                         &error))
        impose_uniform_b(&sim, &mesh, b, &error);
    cross(b, v0, ahead);
    for (int step = 1; step <= STEPS && !error.status && simulation_step(&sim, &error); step++) {
        const double angle = step * 2 * atan(-charge / (gamma * mass) * settings->dt / 2);
        oc_particle particle;
        oc_solver_particles(sim.solver, &particle);
        for (int l = 0; l < 3; l++)
            worst =
                larger(worst, fabs(particle.v[l] - (cos(angle) * v0[l] + sin(angle) * ahead[l])));
        TABLE_ADD(out, run->degree, sim.state->time, particle.v[0], particle.v[1],
                  cos(angle) * v0[0] + sin(angle) * ahead[0],
                  cos(angle) * v0[1] + sin(angle) * ahead[1]);
    }
    simulation_free(&sim);
    /* A reaches half the box, and each step takes differences of it. */
    check *made = check_at_most(
        run, error.status ? NAN : in_epsilons(worst, (double)STEPS * settings->length[0] / 2),
        ROUNDOFF_LIMIT, "gyration in sense and period [eps]");
    APPEND(made->detail, "%s", error.message);
}

/* Halving dt must quarter the difference between runs, here with every force at work. */
void check_order_in_time(driver_run *run, deck settings, table_writer *out) {
    enum { LEVELS = 4 };
    settings.n[0] = 16;
    settings.per_cell = 8;
    settings.perturbation = 0.2;
    settings.phase = 0.3;
    experiment runs[LEVELS];
    line_fit fit = {0};
    for (int level = 0; level < LEVELS; level++) {
        settings.n_steps = 20L << level;
        settings.dt = 4 / (double)settings.n_steps;
        experiment_run(run, &settings, NO_OVERRIDES, &runs[level]);
        if (level == 0) continue;
        const double change = experiment_distance(run, &runs[level], &runs[level - 1]);
        fit_add(&fit, log(settings.dt), log(change));
        TABLE_ADD(out, run->degree, settings.dt, change);
    }
    for (int level = 0; level < LEVELS; level++) experiment_free(&runs[level]);
    check_at_most(run, fabs(fit_slope(&fit) - 2), ORDER_AGREEMENT, "order in dt less 2");
}

/* A standing wave A = e cos(k.x) cos(omega t), oblique on a mesh with three different spacings.
 * The solver needs a particle, and gets a neutral one. */
void check_vacuum_wave(driver_run *run, table_writer *out) {
    enum { STEPS = 50, NX = 8, NY = 5, NZ = 6, VALUES = 3 * NX * NY * NZ };
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){.n = {NX, NY, NZ}, .length = {7, 3, 11}};
    settings.dt = 0.05;
    settings.kappa = 1.5;
    settings.sigma2 = 1 / (settings.kappa * settings.kappa);
    settings.field_method = run->tested->field_method;
    const double k[3] = {2 * M_PI / 7, -2 * 2 * M_PI / 3, 2 * M_PI / 11};
    const double omega = settings.kappa * sqrt(dot(k, k)),
                 angle = 2 * atan(omega * settings.dt / 2);
    double polarisation[3], x[3], pattern[VALUES], a[VALUES], worst = 0, from_continuum = 0;
    cross(k, (const double[]){0.1, 0.1, 0.2}, polarisation);
    for (size_t i = 0; i < VALUES; i++) {
        node_position(&settings.mesh, i / 3, x);
        pattern[i] = polarisation[i % 3] * cos(dot(k, x) + 0.3);
    }
    oc_solver *solver;
    oc_error error = {0};
    if (!oc_solver_create(&settings, &(oc_particle){.m = 1}, 1, &solver, &error))
        oc_solver_set_field(solver, OC_FIELD_A, pattern, &error);
    for (int step = 1; step <= STEPS && !error.status && !oc_solver_step(solver, &error); step++) {
        const double discrete = cos(step * angle), continuum = cos(step * omega * settings.dt);
        oc_solver_get_field(solver, OC_FIELD_A, a, &error);
        for (size_t i = 0; i < VALUES; i++) {
            worst = larger(worst, fabs(a[i] - discrete * pattern[i]));
            from_continuum = larger(from_continuum, fabs(a[i] - continuum * pattern[i]));
        }
        TABLE_ADD(out, step * settings.dt, a[0] / pattern[0], discrete, continuum);
    }
    oc_solver_free(solver);
    const double size = (double)STEPS * length_1(polarisation);
    check *made = check_at_most(run, error.status ? NAN : in_epsilons(worst, size), ROUNDOFF_LIMIT,
                                "vacuum wave at the Crank-Nicolson frequency [eps]");
    APPEND(made->detail, "%s", error.message);
    check_at_least(run, in_epsilons(from_continuum, size), CONTROL_LIMIT,
                   "vacuum wave at the frequency ck (control) [eps]");
}
