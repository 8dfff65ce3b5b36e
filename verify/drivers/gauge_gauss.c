/* Under any current the gauge residual g and the Gauss residual r obey g' = -r, r' = omega^2 g in
 * each mode. The residuals are formed here, with wavenumbers of the driver's own. */
#include "base/numeric.h"
#include "fields/diagnostics.h"
#include "geometry/mesh.h"
#include "launch/driver.h"
#include "trials/probe.h"

#include <string.h>

enum { STEPS = 40 };

/* In units of epsilon times the size of the terms, summed over the steps: each step rounds a term
 * a few times, and at worst all these errors add up. */
#define STEP_LIMIT 4.0

typedef struct {
    oc_mesh mesh;
    double kappa, dt;
} setup;

static const setup setups[] = {{{{8, 6, 4}, {5, 7, 3}}, 1, 0.1},
                               {{{5, 7, 3}, {3, 2, 4}}, 2.5, 0.05},
                               {{{6, 5, 2}, {9, 4, 6}}, 0.4, 1.5},
                               {{{1, 4, 5}, {2, 6, 11}}, 3, 0.3}};

typedef enum { FROM_ZERO, FROM_NOISE, LITERAL_NYQUIST, WRONG_SCALING } variation;

enum { GAUGE, GAUSS, INVARIANT, REPORTED, DIV_B, CONTINUITY, MEAN_FIELD, BALANCE, MEASURES };

typedef struct {
    double complex gauge, gauss; /* omega g and r, which have one size */
    double size;
} residuals;

typedef struct {
    oc_fields *fields;
    double kappa, sigma1, terms; /* `terms` is summed over the steps so far */
    residuals first[TRIAL_MAX_NODES];
    double worst[MEASURES];
} test_bed;

static oc_wave own_wave(const oc_fields *f, size_t mode) {
    int index[3];
    oc_mode_indices(f, mode, index);
    oc_wave wave = {.source = 1, .copies = index[2] ? 2 : 1};
    for (int a = 0; a < 3; a++) {
        wave.k[a] = 2 * M_PI * index[a] / f->mesh.length[a];
        wave.k2 += wave.k[a] * wave.k[a];
        if (2 * index[a] == f->mesh.n[a]) wave.source = wave.k[a] = 0;
    }
    return wave;
}

static residuals residuals_of(const test_bed *bed, size_t m) {
    const oc_wave wave = own_wave(bed->fields, m);
    const oc_mode *now = &bed->fields->now[m];
    const double k = sqrt(wave.k2), kappa = bed->kappa;
    double complex e[3];
    double size =
        k * cabs(now->psi) / kappa + wave.k2 * cabs(now->phi) + bed->sigma1 * cabs(now->rho);
    for (int l = 0; l < 3; l++) {
        e[l] = -wave.k[l] * oc_times_i(now->phi) - now->u[l];
        size += kappa * wave.k2 * cabs(now->a[l]) + k * cabs(now->u[l]);
    }
    return (residuals){kappa * k * (now->psi / (kappa * kappa) + oc_divergence(&wave, now->a)),
                       oc_divergence(&wave, e) - bed->sigma1 * now->rho, size};
}

static void note(test_bed *bed, int measure, double error, double size) {
    bed->worst[measure] = oc_max(bed->worst[measure], in_epsilons(fabs(error), size));
}

/* Crank-Nicolson turns (omega g, r) by 2 atan(omega dt / 2) a step and keeps its length. */
static void check_oscillator(test_bed *bed, int step, const oc_state_report *reported) {
    const oc_fields *f = bed->fields;
    residuals now[TRIAL_MAX_NODES];
    double largest = 0, gauss2 = 0, gauge2 = 0, lowest_omega = INFINITY;
    for (size_t m = 1; m < f->modes; m++) {
        now[m] = residuals_of(bed, m);
        largest = oc_max(largest, now[m].size);
    }
    bed->terms += largest;
    for (size_t m = 1; m < f->modes; m++) {
        const oc_wave wave = own_wave(f, m);
        const residuals *first = &bed->first[m];
        const double omega = bed->kappa * sqrt(wave.k2), angle = step * 2 * atan(omega * f->dt / 2);
        const double c = cos(angle), s = sin(angle);
        note(bed, GAUGE, cabs(now[m].gauge - (c * first->gauge - s * first->gauss)), bed->terms);
        note(bed, GAUSS, cabs(now[m].gauss - (c * first->gauss + s * first->gauge)), bed->terms);
        note(bed, INVARIANT,
             hypot(cabs(now[m].gauge), cabs(now[m].gauss)) -
                 hypot(cabs(first->gauge), cabs(first->gauss)),
             bed->terms);
        gauss2 += wave.copies * oc_squared(now[m].gauss);
        gauge2 += wave.copies * oc_squared(now[m].gauge) / (omega * omega);
        lowest_omega = fmin(lowest_omega, omega);
    }
    const double rms_size = largest * sqrt((double)f->nodes);
    note(bed, REPORTED, reported->gauss_rms - sqrt(gauss2), rms_size);
    note(bed, REPORTED, reported->gauge_rms - sqrt(gauge2), rms_size / lowest_omega);
}

/* Between advancing and accepting, against the current as it was given. */
static void check_sources(test_bed *bed, double *current) {
    const oc_fields *f = bed->fields;
    const double complex *j = f->work[0];
    oc_fields_transform(f, current, f->work[0]);
    for (size_t m = 0; m < f->modes; m++) {
        const oc_wave wave = own_wave(f, m), *solvers = &f->waves[m];
        const oc_mode *now = &f->now[m], *next = &f->next[m];
        double complex b[3];
        double j_size = 0, a_size = 0;
        for (size_t l = 0; l < 3; l++) {
            const size_t p = (l + 1) % 3, q = (l + 2) % 3;
            b[l] = oc_times_i(solvers->k[p] * next->a[q] - solvers->k[q] * next->a[p]);
            j_size += f->dt * cabs(j[3 * m + l]);
            a_size += cabs(next->a[l]);
        }
        note(bed, DIV_B, cabs(oc_divergence(&wave, b)), wave.k2 * a_size);
        note(bed, CONTINUITY,
             cabs(next->rho - now->rho + wave.source * f->dt * oc_divergence(&wave, j + 3 * m)),
             cabs(now->rho) + sqrt(wave.k2) * j_size);
    }
    for (int l = 0; l < 3; l++) {
        const double complex kick = f->dt * bed->sigma1 * j[l];
        note(bed, MEAN_FIELD, cabs(f->next[0].u[l] - f->now[0].u[l] - kick),
             cabs(f->now[0].u[l]) + cabs(kick));
    }
}

/* dt J.E dV from the node values that the particles see, and the size of its terms. */
static double work_on_nodes(oc_fields *f, const double *current, double *size) {
    const double scale = f->dt * oc_mesh_cell_volume(&f->mesh);
    oc_fields_to_nodes(f);
    oc_fields_u_to_nodes(f);
    oc_sum work = {0};
    for (size_t i = 0; i < 3 * f->nodes; i++) {
        oc_sum_add(&work, -scale * current[i] * (f->grad_phi[i] + f->u[i]));
        *size += scale * fabs(current[i]) * (fabs(f->grad_phi[i]) + fabs(f->u[i]));
    }
    return oc_sum_value(work);
}

static void fill_with_noise(const oc_fields *f, gsl_rng *random, double *field) {
    for (size_t i = 0; i < 3 * f->nodes; i++) field[i] = 2 * gsl_rng_uniform(random) - 0.9;
}

/* By turns noise on every node, and what the kernel deposits for some orbits. */
static void draw_current(const driver_run *run, const oc_fields *f, gsl_rng *random, int step,
                         double *current) {
    if (step % 2) {
        fill_with_noise(f, random, current);
        return;
    }
    trial orbits;
    trial_generate(&orbits, random, run->degree, (size_t)step, 4);
    const probe p = probe_with_rule(run->tested->kernel, run->degree, f->mesh.n, true,
                                    OC_EXACT_POINTS(run->degree));
    probe_deposit(&p, orbits.orbit, orbits.count, current);
}

static void start_from_noise(test_bed *bed, gsl_rng *random) {
    oc_fields *f = bed->fields;
    for (int part = 0; part < 3; part++) {
        fill_with_noise(f, random, f->scratch);
        oc_fields_transform(f, f->scratch, f->work[0]);
        for (size_t m = 1; m < f->modes; m++) {
            const double complex *noise = &f->work[0][3 * m];
            if (own_wave(f, m).source == 0) continue;
            if (part == 0) f->now[m] = (oc_mode){.rho = noise[0], .phi = noise[1], .psi = noise[2]};
            if (part > 0) memcpy(part == 1 ? f->now[m].a : f->now[m].u, noise, 3 * sizeof *noise);
        }
    }
    for (size_t m = 1; m < f->modes; m++) bed->first[m] = residuals_of(bed, m);
}

static void take_steps(const driver_run *run, test_bed *bed, gsl_rng *random) {
    oc_fields *f = bed->fields;
    _Alignas(64) trial_field current = {0};
    oc_state_report before = {0}, after = {0};
    oc_fields_measure(f, 1, &before);
    for (int step = 1; step <= STEPS; step++, before = after) {
        draw_current(run, f, random, step, current);
        oc_fields_transform_source(f, current, f->current);
        f->method->advance(f);
        check_sources(bed, current);
        double size = before.field_energy;
        const double work = work_on_nodes(f, current, &size);
        oc_fields_accept(f);
        oc_fields_measure(f, 1, &after);
        note(bed, BALANCE, after.field_energy - before.field_energy + work,
             size + after.field_energy);
        check_oscillator(bed, step, &after);
    }
}

static void try_setup(driver_run *run, const setup *given, variation kind, double worst[MEASURES]) {
    test_bed bed = {.kappa = given->kappa, .sigma1 = 0.7};
    oc_settings settings = oc_settings_default();
    settings.mesh = given->mesh;
    settings.dt = given->dt;
    settings.kappa = bed.kappa;
    settings.sigma1 = bed.sigma1;
    settings.sigma2 = bed.sigma1 / (bed.kappa * bed.kappa) * (kind == WRONG_SCALING ? 1.01 : 1);
    settings.nyquist = kind == LITERAL_NYQUIST ? OC_NYQUIST_LITERAL : OC_NYQUIST_PROJECT;
    settings.field_method = run->tested->field_method;
    gsl_rng *random = driver_random(run);
    bed.fields = oc_fields_create(&settings);
    if (random && bed.fields) {
        if (kind == FROM_NOISE) start_from_noise(&bed, random);
        take_steps(run, &bed, random);
    } else {
        out_of_memory(&run->results->error);
    }
    memcpy(worst, bed.worst, sizeof bed.worst);
    oc_fields_free(bed.fields);
    gsl_rng_free(random);
}

static void check_degree(driver_run *run, table *out) {
    static const struct {
        variation kind;
        int measure;
        double limit;
        const char *name;
    } rows[] = {{FROM_ZERO, GAUGE, STEP_LIMIT, "gauge residual stays zero"},
                {FROM_ZERO, GAUSS, STEP_LIMIT, "Gauss residual stays zero"},
                {FROM_ZERO, BALANCE, ROUNDOFF_LIMIT, "field-energy balance"},
                {FROM_ZERO, CONTINUITY, ROUNDOFF_LIMIT, "charge follows continuity"},
                {FROM_ZERO, MEAN_FIELD, ROUNDOFF_LIMIT, "a net current drives a uniform field"},
                {FROM_NOISE, DIV_B, ROUNDOFF_LIMIT, "div B"},
                {FROM_NOISE, GAUGE, STEP_LIMIT, "gauge residual follows the oscillator"},
                {FROM_NOISE, GAUSS, STEP_LIMIT, "Gauss residual follows the oscillator"},
                {FROM_NOISE, INVARIANT, STEP_LIMIT, "the oscillator keeps its invariant"},
                {FROM_NOISE, REPORTED, ROUNDOFF_LIMIT, "the reported RMS residuals are these"}};
    double worst[COUNT_OF(rows)] = {0}, found[FROM_NOISE + 1][MEASURES];
    for (const setup *s = setups; s < setups + COUNT_OF(setups); s++) {
        try_setup(run, s, FROM_ZERO, found[FROM_ZERO]);
        try_setup(run, s, FROM_NOISE, found[FROM_NOISE]);
        TABLE_ADD(out, run->degree, s->mesh.n[0], s->mesh.n[1], s->mesh.n[2], s->kappa);
        for (size_t r = 0; r < COUNT_OF(rows); r++) {
            TABLE_ADD(out, found[rows[r].kind][rows[r].measure]);
            worst[r] = oc_max(worst[r], found[rows[r].kind][rows[r].measure]);
        }
    }
    for (size_t r = 0; r < COUNT_OF(rows); r++)
        check_at_most(run, worst[r], rows[r].limit, "%s [eps]", rows[r].name);
    try_setup(run, &setups[0], LITERAL_NYQUIST, found[0]);
    check_at_least(run, found[0][GAUSS], CONTROL_LIMIT,
                   "Gauss with Nyquist modes kept (control) [eps]");
    try_setup(run, &setups[1], WRONG_SCALING, found[0]);
    check_at_least(run, found[0][GAUGE], CONTROL_LIMIT,
                   "gauge with sigma2 off by 1%% (control) [eps]");
}

static void run_degrees(driver_run *run) {
    table *out =
        driver_table(run, "constraints",
                     "degree,nx,ny,nz,kappa,gauge_eps,gauss_eps,balance_eps,continuity_eps,"
                     "mean_field_eps,div_b_eps,gauge_oscillator_eps,gauss_oscillator_eps,"
                     "invariant_eps,reported_eps");
    while (next_degree(run)) check_degree(run, out);
    table_close(out);
}

const driver gauge_gauss_driver = {
    "gauge-gauss",
    "the field step keeps the Lorenz gauge and Gauss's law under any current",
    COST_QUICK,
    run_degrees,
    NULL,
    (const exhibit[]){{"constraints", AS_TABLE,
                       "Worst residual over 40 steps on each mesh, in epsilons of the terms."},
                      {0}}};
