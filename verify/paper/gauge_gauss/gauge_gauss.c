/* Gauge and Gauss preservation, Theorem 3.1 of the paper. In each Fourier mode, the residuals of
 * the Lorenz gauge and of Gauss's law are
 *
 *     g = psi / kappa^2 + i k . A                                                            (3.8)
 *     r = i k . E - sigma1 rho                                                               (3.9)
 *
 * Whatever the current, the field step advances them as a free oscillator, with omega = kappa |k|:
 *
 *     (g^{n+1} - g^n) / dt = -r^{n+1/2},    (r^{n+1} - r^n) / dt = omega^2 g^{n+1/2}        (3.10)
 *
 * So residuals that start at zero stay zero. While they do, E and B obey the Crank-Nicolson form of
 * Maxwell's equations (4.32), and the field's energy balance (4.33) holds. */
#include "harness/orbits/probe.h"
#include "harness/processes/driver.h"
#include "oracles/extremes.h"
#include "paper/five_drivers.h"
#include "paper/gauge_gauss/driven_fields.h"
#include "seam/tables.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double complex gauge, gauss; /* omega g and r, which have the same units */
} residuals;

/* The residuals (3.8) and (3.9) of one mode. */
static residuals residuals_of(const driven_fields *f, const wavevector *w, const field_mode *mode) {
    const double kappa = f->settings.kappa, omega = kappa * sqrt(w->k2);
    double complex e[3];
    for (int l = 0; l < 3; l++) e[l] = -(double complex)I * w->k[l] * mode->phi - mode->u[l];
    const double complex g = mode->psi / (kappa * kappa) + times_i_k_dot(w, mode->a);
    const double complex r = times_i_k_dot(w, e) - f->settings.sigma1 * mode->rho;
    return (residuals){.gauge = omega * g, .gauss = r};
}

/* WHAT IS CHECKED, in every mode and step, at every degree. */

/* How the fields are started and stepped. The last two are wrong on purpose, for the controls. */
typedef enum { FROM_ZERO, FROM_NOISE, LITERAL_NYQUIST, WRONG_SCALING } variation;

typedef enum {
    GAUGE,
    GAUSS,
    INVARIANT,
    REPORTED,
    DIV_B,
    CONTINUITY,
    MEAN_FIELD,
    BALANCE,
    FARADAY,
    AMPERE,
    MEASURES
} measure;

/* Each row is a check, and a column of constraints.csv. */
static const struct {
    const char *name, *column;
    variation kind;
    measure which;
    double limit;
} rows[] = {
    {.name = "gauge residual stays zero",
     .column = "gauge",
     .kind = FROM_ZERO,
     .which = GAUGE,
     .limit = STEP_LIMIT},
    {.name = "Gauss residual stays zero",
     .column = "gauss",
     .kind = FROM_ZERO,
     .which = GAUSS,
     .limit = STEP_LIMIT},
    {.name = "field-energy balance",
     .column = "balance",
     .kind = FROM_ZERO,
     .which = BALANCE,
     .limit = ROUNDOFF_LIMIT},
    {.name = "charge follows continuity",
     .column = "continuity",
     .kind = FROM_ZERO,
     .which = CONTINUITY,
     .limit = ROUNDOFF_LIMIT},
    {.name = "a net current drives a uniform field",
     .column = "mean_field",
     .kind = FROM_ZERO,
     .which = MEAN_FIELD,
     .limit = ROUNDOFF_LIMIT},
    {.name = "div B",
     .column = "div_b",
     .kind = FROM_NOISE,
     .which = DIV_B,
     .limit = ROUNDOFF_LIMIT},
    {.name = "gauge residual follows the oscillator",
     .column = "gauge_oscillator",
     .kind = FROM_NOISE,
     .which = GAUGE,
     .limit = STEP_LIMIT},
    {.name = "Gauss residual follows the oscillator",
     .column = "gauss_oscillator",
     .kind = FROM_NOISE,
     .which = GAUSS,
     .limit = STEP_LIMIT},
    {.name = "the oscillator keeps its invariant",
     .column = "invariant",
     .kind = FROM_NOISE,
     .which = INVARIANT,
     .limit = STEP_LIMIT},
    {.name = "the reported RMS residuals are these",
     .column = "reported",
     .kind = FROM_NOISE,
     .which = REPORTED,
     .limit = ROUNDOFF_LIMIT},
    {.name = "Crank-Nicolson form of Faraday's law",
     .column = "faraday",
     .kind = FROM_NOISE,
     .which = FARADAY,
     .limit = ROUNDOFF_LIMIT},
    {.name = "Crank-Nicolson form of Ampere's law",
     .column = "ampere",
     .kind = FROM_ZERO,
     .which = AMPERE,
     .limit = STEP_LIMIT},
};

enum { STEPS = 40, MODE_DRAWN = 1 };

typedef struct {
    oc_mesh mesh;
    double kappa, dt;
} setup;

static const setup setups[] = {
    {.mesh = {.n = {8, 6, 4}, .length = {5, 7, 3}}, .kappa = 1, .dt = 0.1},
    {.mesh = {.n = {5, 7, 3}, .length = {3, 2, 4}}, .kappa = 2.5, .dt = 0.05},
    {.mesh = {.n = {6, 5, 2}, .length = {9, 4, 6}}, .kappa = 0.4, .dt = 1.5},
    {.mesh = {.n = {1, 4, 5}, .length = {2, 6, 11}}, .kappa = 3, .dt = 0.3}};

/* The largest coefficient of each field, at either time level. Going to the nodes and back leaves
 * an epsilon of it in every mode. */
typedef struct {
    double rho, phi, psi, a, u, j, e;
} field_sizes;

/* One run of the field step, and what has been found in it. */
typedef struct {
    driven_fields fields;
    residuals first[TRIAL_MAX_NODES];
    field_sizes size;
    double k, terms; /* the largest wavenumber; the residuals' terms, summed over the steps */
    finding *worst;  /* one per measure */
    table_writer *drawn;
} test_bed;

static double size_of(double complex z) {
    return fabs(creal(z)) + fabs(cimag(z));
}

static void measure_sizes(test_bed *bed) {
    const driven_fields *f = &bed->fields;
    field_sizes s = {0};
    for (size_t i = 0; i < 2 * f->mesh.nodes; i++) {
        const field_mode *mode = i % 2 ? &f->now[i / 2] : &f->before[i / 2];
        s.rho = larger(s.rho, size_of(mode->rho));
        s.phi = larger(s.phi, size_of(mode->phi));
        s.psi = larger(s.psi, size_of(mode->psi));
        for (int l = 0; l < 3; l++) {
            s.a = larger(s.a, size_of(mode->a[l]));
            s.u = larger(s.u, size_of(mode->u[l]));
            s.j = larger(s.j, size_of(mode->j[l]));
        }
    }
    const double k = bed->k, kappa = f->settings.kappa;
    s.e = k * s.phi + s.u;
    bed->size = s;
    bed->terms += k * (s.psi / kappa + s.e + kappa * k * s.a) + f->settings.sigma1 * s.rho;
}

static void compare_mode(const test_bed *bed, measure which, const wavevector *w,
                         double complex expected, double complex actual, double size) {
    const int *n = bed->fields.mesh.n;
    const bool real = fabs(creal(actual - expected)) >= fabs(cimag(actual - expected));
    finding_compare(&bed->worst[which], real ? creal(expected) : cimag(expected),
                    real ? creal(actual) : cimag(actual), size,
                    "mesh %dx%dx%d, step %ld, mode (%d, %d, %d)", n[0], n[1], n[2],
                    bed->fields.reported.step, w->index[0], w->index[1], w->index[2]);
}

static void compare_total(const test_bed *bed, measure which, double expected, double actual,
                          double size) {
    const int *n = bed->fields.mesh.n;
    finding_compare(&bed->worst[which], expected, actual, size,
                    "mesh %dx%dx%d, step %ld, all modes", n[0], n[1], n[2],
                    bed->fields.reported.step);
}

static double length_of(residuals pair) {
    return sqrt(oc_squared(pair.gauge) + oc_squared(pair.gauss));
}

/* Compares the residuals with the solution of (3.10). Crank-Nicolson turns the pair (omega g, r) by
 * 2 atan(omega dt / 2) per step, and keeps its length. */
static void check_oscillator(const test_bed *bed) {
    const driven_fields *f = &bed->fields;
    double gauss2 = 0, gauge2 = 0;
    for (size_t m = 1; m < f->mesh.nodes; m++) {
        const wavevector w = calculus_wave(&f->mesh, m);
        const residuals first = bed->first[m], now = residuals_of(f, &w, &f->now[m]);
        const double omega = f->settings.kappa * sqrt(w.k2);
        const double angle = (double)f->reported.step * 2 * atan(omega * f->settings.dt / 2),
                     c = cos(angle), s = sin(angle);
        const residuals theory = {c * first.gauge - s * first.gauss,
                                  c * first.gauss + s * first.gauge};
        compare_mode(bed, GAUGE, &w, theory.gauge, now.gauge, bed->terms);
        compare_mode(bed, GAUSS, &w, theory.gauss, now.gauss, bed->terms);
        compare_mode(bed, INVARIANT, &w, length_of(first), length_of(now), bed->terms);
        gauss2 += oc_squared(now.gauss);
        gauge2 += oc_squared(now.gauge) / (omega * omega);
        if (m == MODE_DRAWN)
            TABLE_ADD(bed->drawn, f->reported.time, creal(now.gauge), creal(now.gauss),
                      creal(theory.gauge), creal(theory.gauss));
    }
    const double rms_size = bed->terms / (double)f->reported.step * sqrt((double)f->mesh.nodes);
    compare_total(bed, REPORTED, sqrt(gauss2), f->reported.gauss_rms, rms_size);
    compare_total(bed, REPORTED, sqrt(gauge2), f->reported.gauge_rms,
                  rms_size / (f->settings.kappa * calculus_smallest_k(&f->mesh)));
}

/* Component l of the curl at the half step. */
static double complex mean_curl(const wavevector *w, const double complex before[3],
                                const double complex now[3], int l) {
    const int p = (l + 1) % 3, q = (l + 2) % 3;
    return (double complex)I * (w->k[p] * (before[q] + now[q]) - w->k[q] * (before[p] + now[p])) /
           2;
}

/* Examines div B, continuity (3.6) and Maxwell's equations (4.32) in mode m, on the E and B that
 * the solver gives. Ampere's law may be off by dt times the gauge's residual. */
static void check_maxwell(const test_bed *bed, size_t m) {
    const driven_fields *f = &bed->fields;
    const field_mode *before = &f->before[m], *now = &f->now[m];
    const wavevector w = calculus_wave(&f->mesh, m);
    const double dt = f->settings.dt, sigma1 = f->settings.sigma1, kappa = f->settings.kappa;
    const double k = bed->k, e = bed->size.e, b = k * bed->size.a, j = bed->size.j,
                 kept = !w.nyquist;
    compare_mode(bed, DIV_B, &w, 0, times_i_k_dot(&w, now->b), k * b);
    compare_mode(bed, CONTINUITY, &w, before->rho - kept * dt * times_i_k_dot(&w, now->j), now->rho,
                 bed->size.rho + dt * k * j);
    for (int l = 0; l < 3; l++) {
        compare_mode(bed, FARADAY, &w, before->b[l] - dt * mean_curl(&w, before->e, now->e, l),
                     now->b[l], b + dt * k * e);
        compare_mode(bed, AMPERE, &w,
                     before->e[l] + dt * (kappa * kappa * mean_curl(&w, before->b, now->b, l) -
                                          kept * sigma1 * now->j[l]),
                     now->e[l], e + dt * (kappa * bed->terms + sigma1 * j));
        if (m == 0)
            compare_mode(bed, MEAN_FIELD, &w, before->u[l] + dt * sigma1 * now->j[l], now->u[l],
                         bed->size.u + dt * sigma1 * j);
    }
}

/* Examines the balance (4.33): the reported field energy changes by -dt sum_g J.E dV. The sum is
 * taken over the modes, by Parseval's theorem. */
static void check_balance(const test_bed *bed) {
    const driven_fields *f = &bed->fields;
    const double scale =
        f->settings.dt * f->mesh.length[0] * f->mesh.length[1] * f->mesh.length[2] / 2;
    const double before = f->reported_before.field_energy, now = f->reported.field_energy;
    double work = 0, size = before + now;
    for (size_t m = 0; m < f->mesh.nodes; m++)
        for (int l = 0; l < 3; l++) {
            work += scale * oc_real_product(f->now[m].j[l], f->before[m].e[l] + f->now[m].e[l]);
            size += scale * size_of(f->now[m].j[l]) *
                    (size_of(f->before[m].e[l]) + size_of(f->now[m].e[l]));
        }
    compare_total(bed, BALANCE, before - work, now, size);
}

/* Sets the next step's current. It is noise in odd steps, and in even steps what the kernel
 * deposits for a few random orbits. */
static void draw_current(const driver_run *run, driven_fields *f, gsl_rng *random, int step) {
    if (step % 2) {
        for (size_t i = 0; i < 3 * f->mesh.nodes; i++)
            f->current[i] = 2 * gsl_rng_uniform(random) - 0.9;
        return;
    }
    trial orbits;
    trial_generate(&orbits, random, run->degree, (size_t)step, 4);
    /* These charges make the current about as large as the noise. */
    for (trial_orbit *o = orbits.orbit; o < orbits.orbit + orbits.count; o++)
        o->charge = 2 / length_1(o->velocity);
    const probe p = probe_with_rule(run->tested->kernel, run->degree, f->mesh.n, true,
                                    OC_EXACT_POINTS(run->degree));
    probe_deposit(&p, orbits.orbit, orbits.count, f->current);
}

static bool take_steps(const driver_run *run, test_bed *bed, gsl_rng *random, oc_error *error) {
    driven_fields *f = &bed->fields;
    bed->k = calculus_largest_k(&f->mesh);
    for (size_t m = 1; m < f->mesh.nodes; m++) {
        const wavevector w = calculus_wave(&f->mesh, m);
        bed->first[m] = residuals_of(f, &w, &f->now[m]);
    }
    for (int step = 1; step <= STEPS; step++) {
        draw_current(run, f, random, step);
        if (!driven_fields_step(f, error)) return false;
        measure_sizes(bed);
        for (size_t m = 0; m < f->mesh.nodes; m++) check_maxwell(bed, m);
        check_balance(bed);
        check_oscillator(bed);
    }
    return true;
}

/* Breaks the scaling sigma1 = kappa^2 sigma2 (2.2) inside the field step, for a control. The
 * solver's settings would refuse such a sigma2. */
static void tabulate_with_wrong_scaling(oc_fields *fields) {
    oc_crank_nicolson.tabulate(fields);
    fields->sigma2 *= 1.01;
}

static void try_setup(driver_run *run, const setup *given, variation kind, table_writer *drawn,
                      finding worst[MEASURES]) {
    const oc_field_method wrong = {.tabulate = tabulate_with_wrong_scaling,
                                   .advance = oc_crank_nicolson.advance};
    oc_settings settings = oc_settings_default();
    settings.mesh = given->mesh;
    settings.dt = given->dt;
    settings.kappa = given->kappa;
    settings.sigma1 = 0.7;
    settings.sigma2 = settings.sigma1 / (given->kappa * given->kappa);
    settings.nyquist = kind == LITERAL_NYQUIST ? OC_NYQUIST_LITERAL : OC_NYQUIST_PROJECT;
    settings.field_method = kind == WRONG_SCALING ? &wrong : run->tested->field_method;
    memset(worst, 0, MEASURES * sizeof *worst);
    gsl_rng *random = driver_random(run);
    test_bed *bed = calloc(1, sizeof *bed);
    if (random && bed) {
        oc_error error = {0};
        bed->worst = worst;
        bed->drawn = drawn;
        if (!driven_fields_start(&bed->fields, &settings, kind == FROM_NOISE ? random : NULL,
                                 &error) ||
            !take_steps(run, bed, random, &error))
            for (int which = 0; which < MEASURES; which++)
                finding_compare(&worst[which], 0, NAN, 1, "%s", error.message);
        driven_fields_free(&bed->fields);
    } else {
        out_of_memory(&run->results->error);
    }
    free(bed);
    gsl_rng_free(random);
}

static void check_controls(driver_run *run) {
    finding found[MEASURES];
    try_setup(run, &setups[0], LITERAL_NYQUIST, NULL, found);
    check_at_least(run, found[GAUSS].error, CONTROL_LIMIT,
                   "Gauss with Nyquist modes kept (control) [eps]");
    try_setup(run, &setups[1], WRONG_SCALING, NULL, found);
    check_at_least(run, found[GAUGE].error, CONTROL_LIMIT,
                   "gauge with sigma2 off by 1%% (control) [eps]");
    check_at_least(run, found[AMPERE].error, CONTROL_LIMIT,
                   "Ampere's law with sigma2 off by 1%% (control) [eps]");
}

static void check_degree(driver_run *run, table_writer *out) {
    finding worst[COUNT_OF(rows)] = {{0}}, found[FROM_NOISE + 1][MEASURES];
    for (const setup *s = setups; s < setups + COUNT_OF(setups); s++) {
        try_setup(run, s, FROM_ZERO, NULL, found[FROM_ZERO]);
        try_setup(run, s, FROM_NOISE, NULL, found[FROM_NOISE]);
        TABLE_ADD(out, run->degree, s->mesh.n[0], s->mesh.n[1], s->mesh.n[2], s->kappa);
        for (size_t r = 0; r < COUNT_OF(rows); r++) {
            const finding *here = &found[rows[r].kind][rows[r].which];
            TABLE_ADD(out, here->error);
            finding_keep_worse(&worst[r], here);
        }
    }
    for (size_t r = 0; r < COUNT_OF(rows); r++)
        check_finding(run, &worst[r], rows[r].limit, rows[r].name, NULL);
    check_controls(run);
}

void gauge_gauss_check(driver_run *run) {
    fixed_string header = {"degree,nx,ny,nz,kappa"};
    for (size_t r = 0; r < COUNT_OF(rows); r++) APPEND(header.text, ",%s_eps", rows[r].column);
    table_writer *out = driver_table(run, "constraints", header.text);
    while (next_degree(run)) check_degree(run, out);
    table_writer_close(out);
}

/* THE TABLE oscillator.csv. */

void gauge_gauss_write_oscillator(driver_run *run) {
    if (!run->folder) return;
    table_writer *out =
        driver_table(run, "oscillator", "time,gauge,gauss,gauge_theory,gauss_theory");
    finding found[MEASURES];
    if (next_degree(run)) try_setup(run, &setups[0], FROM_NOISE, out, found);
    run->degree = 0;
    table_writer_close(out);
}

static void run_driver(driver_run *run) {
    gauge_gauss_check(run);
    gauge_gauss_write_oscillator(run);
    paper_reproduce_section(run, &gauge_gauss_section);
}

static const report_item report_items[] = {
    {"constraints", AS_TABLE,
     "The largest error in 40 steps on each mesh, in units of rounding. The set-up is that of the "
     "residuals above."},
    {0}};

const driver gauge_gauss_driver = {
    .name = "gauge-gauss",
    .summary = "the field step keeps the Lorenz gauge and Gauss's law under any current",
    .cost = COST_QUICK,
    .run = run_driver,
    .report_items = {gauge_gauss_section.report_items, report_items, claims_items},
    .residuals = {"gauge residual stays zero [eps]", "Gauss residual stays zero [eps]"}};
