/* The identities also hold for some wrong schemes. These runs must agree with theory as well. */
#include "base/numeric.h"
#include "fields/fields.h"
#include "geometry/mesh.h"
#include "launch/driver.h"
#include "oracles/dispersion.h"
#include "runs/experiment.h"
#include "runs/fit.h"

#include <stdlib.h>

typedef struct {
    table *rates, *two_stream, *filamentation, *landau_weak, *landau_strong, *gyration, *order;
} tables;

static void check_rate(driver_run *run, table *rates, const char *name, double k, double theory,
                       double fitted, double limit) {
    table_text(rates, name);
    TABLE_ADD(rates, run->degree, k, theory, fitted);
    check_at_most(run, fabs(fitted / theory - 1), limit, "%s at k = %g", name, k);
}

/* The seed is small enough to stay linear for nine e-foldings. The fit takes the last three, by
 * when the roots that only oscillate have fallen behind. */
static double fit_growth(driver_run *run, deck settings, double k, double rate, table *out) {
    settings.length[0] = 2 * M_PI / k;
    settings.n_steps = lround(9 / rate / settings.dt);
    experiment e;
    line_fit fit = {0};
    if (experiment_run(run, &settings, NULL, &e)) {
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

static void instabilities(driver_run *run, const tables *out) {
    const deck along = experiment_deck(run, "drivers/two_stream_linear", false);
    const deck across = experiment_deck(run, "drivers/filamentation_linear", false);
    for (int i = 0; i < 3; i++) {
        double k = 1.5 + 0.5 * i, rate = two_stream_rate(k, along.v0);
        check_rate(run, out->rates, "two-stream growth", k, rate,
                   fit_growth(run, along, k, rate, out->two_stream), 0.01);
        k = 1 + i;
        rate = filamentation_rate(k, across.v0);
        check_rate(run, out->rates, "filamentation growth", k, rate,
                   fit_growth(run, across, k, rate, out->filamentation), 0.01);
    }
    deck heavy = along;
    heavy.n0 = 1.2;
    const double rate = two_stream_rate(2.5, along.v0);
    check_at_least(run, fabs(fit_growth(run, heavy, 2.5, rate, NULL) / rate - 1), 0.1,
                   "growth at 1.2 times the density (control)");
}

/* Evenly spaced velocities with Maxwellian weights resolve the resonance with far fewer particles
 * than equal weights do. On a grid, the same in every cell, they are free of noise until they recur
 * at t = 2 pi / (k dv). A golden-ratio lattice, with no velocity twice, suits a longer run. */
typedef enum { ON_GRID, ON_LATTICE } phase_space_layout;

static bool run_maxwellian(driver_run *run, const deck *settings, phase_space_layout layout,
                           experiment *e) {
    const double span = 10, length = settings->length[0]; /* thermal velocities */
    time_level list;
    *e = (experiment){0};
    const bool loaded = initial_level(settings, &list, &run->results->error);
    const size_t velocities = layout == ON_GRID ? (size_t)settings->per_cell : list.count;
    for (size_t i = 0; loaded && i < list.count; i++) {
        level_particle *p = &list.particles[i];
        const double place = (double)(i % velocities) + 0.5 - (double)velocities / 2;
        const double u = span * place / (double)velocities;
        if (layout == ON_LATTICE) p->x[0] = place * (sqrt(5) - 1) / 2 * length;
        const double density = 1 + settings->landau_alpha * cos(2 * M_PI * p->x[0] / length);
        p->v[0] = settings->thermal_velocity * u;
        p->m = length * settings->length[1] * settings->length[2] / (double)list.count * density *
               span * exp(-u * u / 2) / sqrt(2 * M_PI);
        p->q = -p->m;
    }
    const bool finished = loaded && experiment_run(run, settings, &list, e);
    level_free(&list);
    return finished;
}

static double mode_size(const experiment *e, size_t i) {
    return hypot(e->rows[i].state.e_mode_re, e->rows[i].state.e_mode_im);
}

/* The peaks of |E| lie half a period apart on the damped envelope. The first is left out, since
 * the more strongly damped roots still show in it. */
static void fit_peaks(const experiment *e, double dt, line_fit *times, line_fit *heights) {
    for (size_t i = 1; i + 1 < e->count; i++) {
        const double before = mode_size(e, i - 1), here = mode_size(e, i),
                     after = mode_size(e, i + 1);
        if (e->rows[i].state.time < 4 || here <= before || here < after) continue;
        const double offset = (after - before) / (2 * (2 * here - before - after));
        const double time = e->rows[i].state.time + offset * dt;
        fit_add(times, (double)times->count, time);
        fit_add(heights, time, log(here + (after - before) * offset / 4));
    }
}

static void weak_landau(driver_run *run, const tables *out) {
    const deck settings = experiment_deck(run, "drivers/landau_linear", false);
    const double k = 2 * M_PI / settings.length[0];
    const double complex root = landau_root(k, settings.thermal_velocity);
    experiment e;
    line_fit times = {0}, heights = {0};
    if (run_maxwellian(run, &settings, ON_GRID, &e)) fit_peaks(&e, settings.dt, &times, &heights);
    for (size_t i = 0; heights.count && i < e.count; i++) {
        const double time = e.rows[i].state.time;
        TABLE_ADD(out->landau_weak, run->degree, time, mode_size(&e, i),
                  exp(heights.y[0] + cimag(root) * (time - heights.x[0])));
    }
    experiment_free(&e);
    check_rate(run, out->rates, "Landau damping rate", k, cimag(root), fit_slope(&heights), 0.02);
    check_rate(run, out->rates, "Landau frequency", k, creal(root), M_PI / fit_slope(&times), 0.01);
}

static double largest_mode(const experiment *e, double from, double to) {
    double largest = 0;
    for (size_t i = 0; i < e->count; i++)
        if (e->rows[i].state.time >= from && e->rows[i].state.time <= to)
            largest = oc_max(largest, mode_size(e, i));
    return largest;
}

/* The wave damps until it traps the resonant particles, grows again, and levels off with most of
 * its energy gone. No closed theory gives these sizes: the two bounds only mark that course. */
static void strong_landau(driver_run *run, table *out) {
    const deck settings = experiment_deck(run, "drivers/landau_saturation", false);
    experiment e;
    if (run_maxwellian(run, &settings, ON_LATTICE, &e)) {
        for (size_t i = 0; i < e.count; i++)
            TABLE_ADD(out, run->degree, e.rows[i].state.time, mode_size(&e, i));
        const double trough = largest_mode(&e, 12, 18), crest = largest_mode(&e, 30, 50);
        check_at_most(run, e.worst.drift, drift_limit(&settings), "strong Landau drift");
        check_at_most(run, pow(crest / mode_size(&e, 0), 2), 0.1,
                      "strong Landau saturated energy over initial");
        check_at_least(run, pow(crest / trough, 2), 2,
                       "strong Landau saturated energy over trough");
    }
    experiment_free(&e);
}

static void hold_still(oc_fields *fields) {
    for (size_t m = 0; m < fields->modes; m++) fields->next[m] = fields->now[m];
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
    oc_node_indices(mesh->n, g, index);
    for (int a = 0; a < 3; a++) x[a] = oc_mesh_position(mesh, a, index[a]);
}

/* Sets A = B x r / 2 and no electric field. Splines reproduce that A exactly, away from the faces.
 */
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

/* In a static field the midpoint rule turns v about -qB by 2 atan(omega_c dt / 2) a step. */
static void gyration(driver_run *run, table *out) {
    enum { STEPS = 60 };
    const double b[3] = {2. / 7, 3. / 7, 6. / 7}, v0[3] = {0.9, -0.6, 0}, charge = -1.5, mass = 1.2;
    const deck settings = experiment_deck(run, "drivers/gyration_box", false);
    const oc_mesh mesh = deck_solver_settings(&settings).mesh;
    level_particle start = {{0.1, -0.2, 0.3}, {v0[0], v0[1], v0[2]}, charge, mass};
    subject tested = *run->tested;
    tested.field_method = &(oc_field_method){oc_crank_nicolson.tabulate, hold_still};
    simulation sim;
    oc_error error = {0};
    double worst = 0, ahead[3];
    if (simulation_start(&sim, &settings, &(time_level){.count = 1, .particles = &start}, &tested,
                         &error))
        impose_uniform_b(&sim, &mesh, b, &error);
    cross(b, v0, ahead);
    for (int step = 1; step <= STEPS && !error.status && simulation_step(&sim, &error); step++) {
        const double angle = step * 2 * atan(-charge / mass * settings.dt / 2);
        oc_particle particle;
        oc_solver_particles(sim.solver, &particle);
        for (int l = 0; l < 3; l++)
            worst =
                oc_max(worst, fabs(particle.v[l] - (cos(angle) * v0[l] + sin(angle) * ahead[l])));
        TABLE_ADD(out, run->degree, sim.state->time, particle.v[0], particle.v[1],
                  cos(angle) * v0[0] + sin(angle) * ahead[0],
                  cos(angle) * v0[1] + sin(angle) * ahead[1]);
    }
    simulation_free(&sim);
    /* A reaches half the box, and each step takes differences of it. */
    check *made =
        check_at_most(run, error.status ? NAN : in_epsilons(worst, STEPS * settings.length[0] / 2),
                      ROUNDOFF_LIMIT, "gyration in sense and period [eps]");
    APPEND(made->detail, "%s", error.message);
}

/* Halving dt must quarter the difference between runs, here with every force at work. */
static void order_in_time(driver_run *run, table *out) {
    enum { LEVELS = 4 };
    deck settings = experiment_deck(run, "drivers/filamentation_linear", false);
    settings.n[0] = 16;
    settings.per_cell = 8;
    settings.perturbation = 0.2;
    settings.phase = 0.3;
    experiment runs[LEVELS];
    line_fit fit = {0};
    for (int level = 0; level < LEVELS; level++) {
        settings.n_steps = 20L << level;
        settings.dt = 4 / (double)settings.n_steps;
        experiment_run(run, &settings, NULL, &runs[level]);
        if (level == 0) continue;
        const double change = experiment_distance(run, &runs[level], &runs[level - 1]);
        fit_add(&fit, log(settings.dt), log(change));
        TABLE_ADD(out, run->degree, settings.dt, change);
    }
    for (int level = 0; level < LEVELS; level++) experiment_free(&runs[level]);
    check_at_most(run, fabs(fit_slope(&fit) - 2), 0.1, "order in dt less 2");
}

/* A standing wave A = e cos(k.x) cos(omega t), oblique on a mesh with three different spacings.
 * The solver needs a particle, and gets a neutral one. */
static void vacuum_wave(driver_run *run) {
    enum { STEPS = 50, NX = 8, NY = 5, NZ = 6, VALUES = 3 * NX * NY * NZ };
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{NX, NY, NZ}, {7, 3, 11}};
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
    table *out = driver_table(run, "vacuum_wave", "time,a,crank_nicolson,continuum");
    for (int step = 1; step <= STEPS && !error.status && !oc_solver_step(solver, &error); step++) {
        const double discrete = cos(step * angle), continuum = cos(step * omega * settings.dt);
        oc_solver_get_field(solver, OC_FIELD_A, a, &error);
        for (size_t i = 0; i < VALUES; i++) {
            worst = oc_max(worst, fabs(a[i] - discrete * pattern[i]));
            from_continuum = oc_max(from_continuum, fabs(a[i] - continuum * pattern[i]));
        }
        TABLE_ADD(out, step * settings.dt, a[0] / pattern[0], discrete, continuum);
    }
    table_close(out);
    oc_solver_free(solver);
    const double size = STEPS * length_1(polarisation);
    check *made = check_at_most(run, error.status ? NAN : in_epsilons(worst, size), ROUNDOFF_LIMIT,
                                "vacuum wave at the Crank-Nicolson frequency [eps]");
    APPEND(made->detail, "%s", error.message);
    check_at_least(run, in_epsilons(from_continuum, size), CONTROL_LIMIT,
                   "vacuum wave at the frequency ck (control) [eps]");
}

static void run_degrees(driver_run *run) {
    static const char growth[] = "degree,k,time,amplitude,amplitude_theory";
    const tables out = {driver_table(run, "rates", "case,degree,k,theory,fitted"),
                        driver_table(run, "two_stream", growth),
                        driver_table(run, "filamentation", growth),
                        driver_table(run, "landau_weak", "degree,time,amplitude,amplitude_theory"),
                        driver_table(run, "landau_strong", "degree,time,amplitude"),
                        driver_table(run, "gyration", "degree,time,vx,vy,vx_theory,vy_theory"),
                        driver_table(run, "order", "degree,dt,amplitude")};
    vacuum_wave(run);
    while (next_degree(run)) {
        if (!can_check(run, PARTS_TO_STEP, "growth, damping, gyration and order")) continue;
        gyration(run, out.gyration);
        order_in_time(run, out.order);
        instabilities(run, &out);
        weak_landau(run, &out);
        strong_landau(run, out.landau_strong);
    }
    table *const opened[] = {out.rates,         out.two_stream, out.filamentation, out.landau_weak,
                             out.landau_strong, out.gyration,   out.order};
    for (size_t i = 0; i < COUNT_OF(opened); i++) table_close(opened[i]);
}

const driver physics_driver = {
    .name = "physics",
    .summary = "growth, damping, waves and gyration against theory",
    .cost = COST_STEPS_PARTICLES,
    .run = run_degrees,
    .exhibits = (const exhibit[]){
        {"rates", AS_TABLE,
         "Fitted rates and frequencies beside the roots of the dispersion relations."},
        {"two_stream", AS_FIGURE,
         "Growth of the cold two-stream instability at three wavenumbers."},
        {"filamentation", AS_FIGURE,
         "Growth of the cold filamentation instability at three wavenumbers."},
        {"landau_weak", AS_FIGURE,
         "Weak Landau damping at k = 0.5, with the envelope of linear theory."},
        {"landau_strong", AS_FIGURE, "Strong Landau damping, through trapping to saturation."},
        {"vacuum_wave", AS_FIGURE,
         "An oblique standing wave in vacuum follows the Crank-Nicolson frequency."},
        {"gyration", AS_FIGURE, "A particle in a static oblique magnetic field."},
        {"order", AS_FIGURE, "Change of the final velocities when the step is halved to dt."},
        {0}}};
