#include "fields/diagnostics.h"

#include "base/numeric.h"
#include "geometry/mesh.h"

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

void oc_fields_measure(oc_fields *fields, int probe_mode, oc_state_report *report) {
    const double per_e2 = 0.5 / fields->sigma1, per_b2 = 0.5 / fields->sigma2;
    const double per_kappa2 = 1 / fields->kappa2;
    oc_sum energy = {0};
    double gauss2 = 0, gauge2 = 0;
    for (size_t m = 0; m < fields->modes; m++) {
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
    }
    oc_fields_invert(fields, fields->work[0], fields->scratch);
    report->gauss_max = 0;
    for (size_t g = 0; g < fields->nodes; g++)
        report->gauss_max = oc_max(report->gauss_max, fabs(fields->scratch[3 * g]));
    report->gauss_rms = sqrt(gauss2);
    report->gauge_rms = sqrt(gauge2);
    report->field_energy = volume(fields) * oc_sum_value(energy);
    measure_probe(fields, probe_mode, report);
}

double oc_fields_work(const oc_fields *fields) {
    oc_sum power = {0};
    for (size_t m = 0; m < fields->modes; m++) {
        const oc_wave *wave = &fields->waves[m];
        double term = 0;
        for (int l = 0; l < 3; l++)
            term += oc_real_product(fields->current[3 * m + (size_t)l],
                                    oc_electric(wave, &fields->now[m], l) +
                                        oc_electric(wave, &fields->next[m], l));
        oc_sum_add(&power, wave->copies * term / 2);
    }
    return fields->dt * volume(fields) * oc_sum_value(power);
}
