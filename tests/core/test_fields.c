/* Covers the transforms, the Crank-Nicolson step and the field diagnostics. */
#include "method/diagnostics.h"
#include "method/field_step.h"
#include "method/loops.h"
#include "testing.h"

static oc_solver *owner; /* of the latest fields */

/* A line of n nodes along x with k = 1 as its first mode, in a box of volume 2 pi. */
static oc_fields *line_of(int n, oc_nyquist nyquist) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{n, 1, 1}, {2 * OC_PI, 1, 1}};
    settings.dt = 0.5;
    settings.kappa = 2;
    settings.sigma1 = 3;
    settings.sigma2 = 0.75;
    settings.nyquist = nyquist;
    oc_solver_free(owner);
    assert_int_equal(oc_solver_create(&settings, &(oc_particle){.m = 1}, 1, &owner, NULL), OC_OK);
    return owner->fields;
}

static double *cosine(oc_fields *f, size_t component, int mode, double mean) {
    memset(f->scratch, 0, 3 * f->nodes * sizeof(double));
    for (size_t i = 0; i < f->nodes; i++)
        f->scratch[3 * i + component] = mean + cos(2 * OC_PI * mode * (double)i / (double)f->nodes);
    return f->scratch;
}

/* rho = cos 2x gives phi = (3/4) cos 2x, E = (3/2) sin 2x and W = (9/8) 2 pi / 6. */
TEST(poisson_on_an_odd_mesh_keeps_its_highest_mode) {
    oc_fields *f = line_of(5, OC_NYQUIST_PROJECT);
    oc_fields_start(f, cosine(f, 0, 2, 7));
    oc_fields_hold(f);
    assert_near(f->grad_phi[3], -1.5 * sin(4 * OC_PI / 5), 1e-14);
    oc_state_report report;
    oc_fields_measure(f, 2, &report);
    assert_near(report.field_energy, 3 * OC_PI / 8, 1e-14);
    assert_near(report.rho_mode, 0.5, 1e-15);
    assert_near(report.e_mode_re, 0, 1e-15);
    assert_near(report.e_mode_im, -0.75, 1e-14);
    assert_near(report.mean_rho, 0, 0);
    assert_near(report.gauss_max, 0, 1e-14);
}

/* Kept, the mode has a charge but no field, so the Gauss residual is sigma1 rho. */
TEST(the_nyquist_mode_is_dropped_or_kept) {
    for (int keep = 0; keep <= 1; keep++) {
        oc_fields *f = line_of(4, keep ? OC_NYQUIST_LITERAL : OC_NYQUIST_PROJECT);
        oc_fields_start(f, cosine(f, 0, 2, 0));
        oc_state_report report;
        oc_fields_measure(f, 2, &report);
        assert_near(report.rho_mode, keep, 1e-15);
        assert_near(report.gauss_rms, 3 * keep, 1e-15);
        assert_near(report.gauss_max, 3 * keep, 1e-15);
    }
}

/* J_y = cos x: U' = dt 3 / (1 + dt^2) = 1.2 and A' = dt U' / 2 = 0.3. So W = pi (1.44 / 6 + 0.09 /
 * 1.5) = 0.3 pi, and the work dt J.E is -0.5 x 0.6 x pi. */
TEST(one_step_under_a_transverse_current) {
    oc_fields *f = line_of(8, OC_NYQUIST_PROJECT);
    oc_fields_transform_source(f, cosine(f, 1, 1, 0), f->current);
    oc_fields_advance(f);
    oc_fields_u_to_nodes(f);
    assert_near(f->a_new[1], 0.3, 1e-15);
    assert_near(f->u[1], 0.6, 1e-15);
    assert_near(oc_fields_work(f), -0.3 * OC_PI, 1e-15);
    oc_fields_accept(f);
    oc_state_report report;
    oc_fields_measure(f, 1, &report);
    assert_near(report.field_energy, 0.3 * OC_PI, 1e-15);
    assert_near(f->a_old[1], 0.3, 1e-15);
}

/* J_x = 2 + cos x: rho = dt sin x, and Ampere's law gives E = -sigma1 dt J. */
TEST(one_step_under_a_longitudinal_current) {
    oc_fields *f = line_of(8, OC_NYQUIST_PROJECT);
    oc_fields_transform_source(f, cosine(f, 0, 1, 2), f->current);
    oc_fields_advance(f);
    oc_fields_accept(f);
    oc_state_report report;
    oc_fields_measure(f, 1, &report);
    assert_near(cimag(f->now[1].rho), -0.25, 1e-15);
    assert_near(report.e_mode_re, -0.75, 1e-15);
    assert_near(report.field_energy, 2 * OC_PI * 2.25 * 4.5 / 6, 1e-14);
    assert_near(report.gauge_rms, 0, 1e-15);
}

RUN_TESTS(T(poisson_on_an_odd_mesh_keeps_its_highest_mode), T(the_nyquist_mode_is_dropped_or_kept),
          T(one_step_under_a_transverse_current), T(one_step_under_a_longitudinal_current))
