#include "method/diagnostics.h"

#include "method/loops.h"
#include "method/mesh.h"

static double volume(const oc_fields *f) {
    return f->mesh.length[0] * f->mesh.length[1] * f->mesh.length[2];
}

static void measure_probe(const oc_fields *f, int probe_mode, oc_state_report *report) {
    const size_t m = oc_node_index(oc_modes_of(&f->mesh).n, probe_mode, 0, 0);
    const double complex e = oc_electric(&f->waves[m], &f->now[m], 0);
    report->rho_mode = cabs(f->now[m].rho);
    report->e_mode_re = creal(e);
    report->e_mode_im = cimag(e);
    report->mean_rho = creal(f->now[0].rho);
}

static double vector_squared(const double complex v[3]) {
    return oc_squared(v[0]) + oc_squared(v[1]) + oc_squared(v[2]);
}

/* The squared terms that a step adds up to E in one mode. They are grad phi and U, what a wave
 * turns into those from psi and A, and what the current adds. */
static double e_terms_squared(const oc_fields *f, size_t m, double per_kappa2) {
    const oc_mode *mode = &f->now[m];
    return f->waves[m].k2 * (oc_squared(mode->phi) + f->kappa2 * vector_squared(mode->a)) +
           vector_squared(mode->u) + per_kappa2 * oc_squared(mode->psi) +
           f->dt * f->sigma1 * (f->dt * f->sigma1 * vector_squared(&f->current[3 * m]));
}

/* Sums the field energy (4.6), and the squared residuals of the gauge (5.1) and of Gauss's law
 * (5.2). It leaves the spectrum of Gauss's residual in work[0]. */
static oc_mode_sums measure_modes(const oc_fields *fields, oc_range modes) {
    const double per_e2 = 0.5 / fields->sigma1, per_b2 = 0.5 / fields->sigma2;
    const double per_kappa2 = 1 / fields->kappa2;
    oc_sum energy = {0};
    double gauss2 = 0, gauge2 = 0, a2 = 0, e_terms2 = 0;
    for (size_t m = modes.begin; m < modes.end; m++) {
        const oc_wave *wave = &fields->waves[m];
        const oc_mode *mode = &fields->now[m];
        double complex e[3];
        double density = 0;
        for (int l = 0; l < 3; l++) {
            e[l] = oc_electric(wave, mode, l);
            density += per_e2 * oc_squared(e[l]) + per_b2 * oc_squared(oc_magnetic(wave, mode, l));
        }
        oc_sum_add(&energy, wave->copies * density);
        double complex *gauss = &fields->work[0][3 * m];
        gauss[0] = oc_divergence(wave, e) - fields->sigma1 * mode->rho;
        gauss[1] = gauss[2] = 0;
        gauss2 += wave->copies * oc_squared(gauss[0]);
        gauge2 += wave->copies * oc_squared(per_kappa2 * mode->psi + oc_divergence(wave, mode->a));
        a2 += wave->copies * vector_squared(mode->a);
        e_terms2 += wave->copies * e_terms_squared(fields, m, per_kappa2);
    }
    return (oc_mode_sums){.energy = oc_sum_value(energy),
                          .gauss2 = gauss2,
                          .gauge2 = gauge2,
                          .a2 = a2,
                          .e_terms2 = e_terms2};
}

void oc_fields_measure(oc_fields *fields, int probe_mode, oc_state_report *report) {
    const oc_mode_sums total = oc_sum_over_modes(fields, measure_modes);
    oc_fields_invert(fields, fields->work[0], fields->scratch);
    report->gauss_rms = sqrt(total.gauss2);
    report->gauss_max = isnan(total.gauss2) ? NAN : oc_fields_largest(fields, fields->scratch);
    report->gauge_rms = sqrt(total.gauge2);
    report->a_rms = sqrt(total.a2);
    report->e_terms_rms = sqrt(total.e_terms2);
    report->field_energy = volume(fields) * total.energy;
    measure_probe(fields, probe_mode, report);
}

/* Sums J.E at the half step, for (4.31). */
static oc_mode_sums work_in_modes(const oc_fields *fields, oc_range modes) {
    oc_sum power = {0};
    for (size_t m = modes.begin; m < modes.end; m++) {
        const oc_wave *wave = &fields->waves[m];
        double term = 0;
        for (int l = 0; l < 3; l++)
            term += oc_real_product(fields->current[3 * m + (size_t)l],
                                    oc_electric(wave, &fields->now[m], l) +
                                        oc_electric(wave, &fields->next[m], l));
        oc_sum_add(&power, wave->copies * term / 2);
    }
    return (oc_mode_sums){.energy = oc_sum_value(power)};
}

double oc_fields_work(const oc_fields *fields) {
    return fields->dt * volume(fields) * oc_sum_over_modes(fields, work_in_modes).energy;
}
