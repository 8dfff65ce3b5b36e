/* The driver `relativity`, which checks the relativistic step. That step goes beyond the paper, and
 * needs one more identity: with vbar = (u^n + u^{n+1}) / (gamma^n + gamma^{n+1}), the kinetic
 * energy changes by vbar.(change of p). */
#include "decks/deck_file.h"
#include "harness/checks/draw.h"
#include "harness/experiments/experiment.h"
#include "harness/experiments/fit.h"
#include "harness/experiments/known_motions.h"
#include "harness/processes/driver.h"
#include "oracles/dispersion.h"
#include "oracles/extremes.h"
#include "oracles/kinetic.h"

typedef struct {
    finding work, energy;
    double control; /* the identity with the mean of the two velocities, in epsilons */
} identity_errors;

/* One step of a tracer in a uniform electric field, which changes u by `kick`. */
static void kick_tracer(driver_run *run, double c, const double u[3], const double kick[3],
                        identity_errors *found) {
    const double q = 0x1p-200, m = 3 * q, rest[3] = {0};
    deck settings = deck_default();
    settings.n[0] = settings.n[1] = settings.n[2] = settings.n_steps = 1;
    settings.degree = run->degree;
    settings.relativistic = true;
    settings.c = c;
    deck_derive_mu0(&settings);
    level_particle before = {.x = {0}, .v = {u[0], u[1], u[2]}, .q = q, .m = m};
    double zero[3] = {0}, minus_e[3];
    for (int a = 0; a < 3; a++) minus_e[a] = -kick[a] * m / q / settings.dt;
    const time_level start = {
        .count = 1, .nodes = 1, .particles = &before, .field = {zero, zero, zero, zero, minus_e}};
    experiment e;
    if (experiment_run(run, &settings, (run_overrides){.start = &start}, &e)) {
        oc_particle out;
        oc_solver_particles(e.sim.solver, &out);
        const method_settings method = deck_method(&settings);
        const double gamma[2] = {
            level_gamma(&method, &before),
            level_gamma(&method, &(level_particle){.v = {out.v[0], out.v[1], out.v[2]}})};
        const double change = m * kinetic_change(c, u, out.v),
                     first = m * kinetic_change(c, rest, u),
                     last = m * kinetic_change(c, rest, out.v);
        const double in_c = length_1(u) / c;
        double naive = 0;
        for (int a = 0; a < 3; a++)
            naive += m * (u[a] / gamma[0] + out.v[a] / gamma[1]) / 2 * (out.v[a] - u[a]);
        finding_compare(&found->work, change, e.sim.step->particle_work, first + last,
                        "particle_work at u = %.3g c", in_c);
        finding_compare(&found->energy, first, e.sim.initial.kinetic_energy, first,
                        "the first kinetic_energy at u = %.3g c", in_c);
        finding_compare(&found->energy, last, e.sim.state->kinetic_energy, last,
                        "kinetic_energy at u = %.3g c", in_c);
        found->control = larger(found->control, in_epsilons(naive - change, first + last));
    }
    experiment_free(&e);
}

/* Checks the identity for u / c from 1e-8 to 1e4. Errors are relative to the kinetic energy, so
 * digits lost beside the rest energy would show. */
static void check_identity(driver_run *run, gsl_rng *random) {
    enum { LEAST_POWER = -8, MOST_POWER = 4, USUAL_TRIALS = 12 };
    table_writer *out =
        driver_table(run, "identity", "u_over_c,work_eps,energy_eps,mean_of_velocities_eps");
    identity_errors worst = {0};
    for (int power = LEAST_POWER; power <= MOST_POWER; power++) {
        identity_errors found = {0};
        for (long i = 0; i < (run->trials ? run->trials : USUAL_TRIALS); i++) {
            const double c = draw_log_uniform(random, 0.1, 10), size = c * pow(10, power);
            const double fraction = draw_log_uniform(random, 1e-3, 3);
            double u[3], kick[3];
            for (int a = 0; a < 3; a++) {
                u[a] = size * draw_uniform(random, -1, 1);
                kick[a] = fraction * size * draw_uniform(random, -1, 1);
            }
            kick_tracer(run, c, u, kick, &found);
        }
        TABLE_ADD(out, pow(10, power), found.work.error, found.energy.error, found.control);
        finding_keep_worse(&worst.work, &found.work);
        finding_keep_worse(&worst.energy, &found.energy);
        worst.control = larger(worst.control, found.control);
    }
    table_writer_close(out);
    check_finding(run, &worst.work, ROUNDOFF_LIMIT, "the work is the change of kinetic energy",
                  NULL);
    check_finding(run, &worst.energy, ROUNDOFF_LIMIT, "the kinetic energy is (gamma - 1) m c^2",
                  NULL);
    check_at_least(run, worst.control, CONTROL_LIMIT,
                   "the mean of the two velocities for vbar (control) [eps]");
}

/* Checks the energy's drift for three species in three dimensions. u and the density are both
 * raised by `boost`, so that a step changes u by the same fraction of itself. */
static void check_drift(driver_run *run, solver_choice solver, double boost, table_writer *out) {
    const char *const name = solver == SOLVER_ROBUST ? "robust" : "picard";
    deck settings = experiment_deck(run, "drivers/warm_small", false);
    settings.relativistic = true;
    settings.solver = (int)solver;
    settings.thermal_velocity = 3 * settings.c * boost;
    settings.n0 *= boost;
    const method_settings method = deck_method(&settings);
    time_level start;
    experiment e = {.worst = unknown_summary};
    double mean_gamma = 0;
    if (initial_level(&settings, &start, &run->results->error)) {
        mix_species(&start);
        for (size_t i = 0; i < start.count; i++)
            mean_gamma += level_gamma(&method, &start.particles[i]) / (double)start.count;
        experiment_run(run, &settings, (run_overrides){.start = &start}, &e);
    }
    check_at_most(run, e.worst.drift, drift_limit(&settings),
                  "drift in 3D at gamma near %g, with %s", 5 * boost, name);
    table_add_text(out, name);
    TABLE_ADD(out, run->degree, mean_gamma, e.worst.drift, e.worst.mean_sweeps);
    experiment_free(&e);
    level_free(&start);
}

/* Checks the growth rate of the two-stream instability, or of filamentation if `across` is set. It
 * runs the shipped decks on twice their nodes, so that the smoothing of a wide spline does not
 * count. */
static void check_growth(driver_run *run, bool across, table_writer *out) {
    const char *const name = across ? "filamentation" : "two-stream";
    deck settings =
        experiment_deck(run, across ? "weibel_relativistic" : "two_stream_relativistic", false);
    settings.n[0] *= 2;
    settings.per_cell = 2;
    settings.perturbation = 1e-8;
    settings.tolerance = 1e-8;
    const double k = 2 * M_PI / settings.length[0], gamma = 1 / sqrt(1 - settings.v0 * settings.v0);
    double (*const rate_of)(double, double, double) = across ? filamentation_rate : two_stream_rate;
    const double rate = rate_of(k, settings.v0, gamma),
                 fitted = fit_growth(run, settings, k, rate, NULL);
    table_add_text(out, name);
    TABLE_ADD(out, run->degree, k, rate, fitted);
    check_at_most(run, fabs(fitted / rate - 1), RATE_AGREEMENT, "%s growth at v0 = %g", name,
                  settings.v0);
    check_at_least(run, fabs(fitted / rate_of(k, settings.v0, 1) - 1), WRONG_RATE_DISAGREEMENT,
                   "%s growth against the theory without gamma (control)", name);
}

static void check_slow_limit(driver_run *run, table_writer *out) {
    deck settings = experiment_deck(run, "drivers/warm_small", false);
    settings.n_steps = 4;
    line_fit fit = {0};
    for (int doublings = 0; doublings < 3; doublings++) {
        experiment runs[2];
        settings.c = 16 << doublings;
        deck_derive_mu0(&settings);
        for (int i = 0; i < 2; i++) {
            settings.relativistic = i;
            experiment_run(run, &settings, NO_OVERRIDES, &runs[i]);
        }
        const double distance = experiment_distance(run, &runs[0], &runs[1]);
        fit_add(&fit, log(settings.c), log(distance));
        TABLE_ADD(out, run->degree, settings.c, distance);
        for (int i = 0; i < 2; i++) experiment_free(&runs[i]);
    }
    check_at_most(run, fabs(fit_slope(&fit) + 2), ORDER_AGREEMENT,
                  "order in 1/c of the difference from the paper's scheme, less 2");
}

static void check_motions(driver_run *run) {
    deck box = experiment_deck(run, "drivers/gyration_box", false);
    box.relativistic = true;
    box.c = 0.4; /* so that gamma is near 3 */
    deck_derive_mu0(&box);
    check_gyration(run, &box, NULL);
    deck streams = experiment_deck(run, "weibel_relativistic", false);
    streams.v0 = 0.7; /* leaves room for a large perturbation */
    check_order_in_time(run, streams, NULL);
}

static void run_degrees(driver_run *run) {
    table_writer *drift =
        driver_table(run, "hot_drift", "solver,degree,mean_gamma,solver_drift,mean_sweeps");
    table_writer *rates = driver_table(run, "rates", "case,degree,k,theory,fitted");
    table_writer *slow = driver_table(run, "slow_limit", "degree,c,amplitude");
    for (bool first = true; next_degree(run);) {
        if (!can_check(run, PARTS_TO_STEP, "the relativistic step")) continue;
        gsl_rng *random = driver_random(run);
        if (random && first)
            check_identity(run, random); /* on one node the degree makes no difference */
        gsl_rng_free(random);
        first = false;
        check_drift(run, SOLVER_PICARD, 1, drift);
        check_drift(run, SOLVER_ROBUST, 1, drift);
        check_drift(run, SOLVER_PICARD, 1e10, NULL);
        check_drift(run, SOLVER_ROBUST, 1e10, NULL);
        check_motions(run);
        check_slow_limit(run, slow);
        check_growth(run, false, rates);
        check_growth(run, true, rates);
    }
    table_writer_close(drift);
    table_writer_close(rates);
    table_writer_close(slow);
}

const driver relativity_driver = {
    .name = "relativity",
    .summary = "the relativistic step conserves energy, and agrees with theory",
    .cost = COST_LONGER,
    .run = run_degrees,
    .report_items = {(const report_item[]){
        {"identity", AS_TABLE,
         "Errors of the work and of the kinetic energy, in epsilons of that energy. The last "
         "column is the error that the mean of the two velocities would leave."},
        {"hot_drift", AS_TABLE,
         "Largest relative energy drift of three hot species in three dimensions."},
        {"rates", AS_TABLE, "Fitted growth rates of cold streams at 0.9 c, beside linear theory."},
        {"slow_limit", AS_TABLE,
         "Relative RMS difference of the final velocities from those of the paper's scheme."},
        {0}}}};
