/* Covers the outer iteration and the solve of each particle. */
#include "method/fields.h"
#include "method/mesh.h"
#include "plasma.h"

TEST(a_cold_plasma_at_steps_where_picard_diverges) {
    oc_settings settings = cold_settings(4);
    settings.iteration = oc_iteration_robust();
    settings.tolerance = 1e-11;
    for (settings.degree = 1; settings.degree <= OC_MAX_DEGREE; settings.degree++)
        assert_cold_oscillation(&settings, 3, 1e-12);
}

TEST(too_few_solves_are_an_error) {
    oc_settings settings = cold_settings(4);
    settings.iteration = oc_iteration_robust();
    settings.max_sweeps = 1;
    oc_solver *solver = cold_plasma(&settings);
    oc_error error = {0};
    assert_int_equal(oc_solver_step(solver, &error), OC_STEP_FAILED);
    assert_contains(error.message, "step 1: the robust solver did not converge");
    oc_solver_free(solver);
}

static void hold_still(const oc_fields *f, oc_range modes) {
    for (size_t m = modes.begin; m < modes.end; m++) f->next[m] = f->now[m];
}

/* One step of dt = 1 for a unit charge in the static potential A_y(x), on unit cells. */
static oc_particle step_in(double (*a_y)(double), oc_particle particle) {
    oc_settings settings = cold_settings(1);
    settings.mesh = (oc_mesh){{16, 1, 1}, {16, 1, 1}};
    settings.degree = 1;
    settings.tolerance = 1e-12;
    settings.iteration = oc_iteration_robust();
    settings.field_method = &(oc_field_method){oc_crank_nicolson.tabulate, hold_still};
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, &particle, 1, &solver, NULL), OC_OK);
    double a[3 * 16] = {0};
    for (size_t i = 0; i < 16; i++) a[3 * i + 1] = a_y((double)i - 8);
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_A, a, NULL), OC_OK);
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_PHI, (double[16]){0}, NULL), OC_OK);
    oc_error error = {0};
    if (oc_solver_step(solver, &error)) fail_msg("%s", error.message);
    oc_solver_particles(solver, &particle);
    oc_solver_free(solver);
    return particle;
}

static double strong_field(double x) {
    return 6 * x;
}

/* The turn is 2 atan(3), whose cosine is -0.8 and sine 0.6. Substitution would diverge. */
TEST(a_particle_in_a_strong_magnetic_field) {
    const oc_particle p = step_in(strong_field, (oc_particle){{0.3, 0, 0}, {1, 0, 0}, 1, 1});
    assert_near(p.v[0], -0.8, 1e-12);
    assert_near(p.v[1], -0.6, 1e-12);
}

static double ridge(double x) {
    return -0.5 * fabs(x);
}

/* The force flips at the kink, and substitution cycles from one side to the other. The speed and
 * the canonical momentum along y are conserved, and the particle stays trapped. */
TEST(a_slow_particle_at_a_kink) {
    const oc_particle p = step_in(ridge, (oc_particle){{0.001, 0, 0}, {0.01, 1, 0}, 1, 1});
    assert_near(hypot(p.v[0], p.v[1]), hypot(0.01, 1), 1e-12);
    assert_near(p.v[1] + ridge(p.x[0]), 1 + ridge(0.001), 1e-12);
    assert_near(p.x[0], 0, 0.0012);
}

/* What counts as settled for one particle must count as converged for all. */
TEST(a_tolerance_below_roundoff_is_met_at_the_floor) {
    oc_settings settings = oc_settings_default();
    settings.iteration = oc_iteration_robust();
    settings.tolerance = 1e-30;
    settings.max_sweeps = 60;
    settings.dt = 0.3;
    for (int i = 0; i < 300; i++) {
        oc_solver *solver;
        oc_error error = {0};
        const oc_particle p = {
            {sin(i), sin(2 * i), sin(3 * i)}, {cos(i), cos(5 * i), cos(7 * i)}, -1, 1};
        assert_int_equal(oc_solver_create(&settings, &p, 1, &solver, NULL), OC_OK);
        for (int step = 0; step < 3; step++)
            if (oc_solver_step(solver, &error)) fail_msg("case %d: %s", i, error.message);
        oc_solver_free(solver);
    }
}

RUN_TESTS(T(a_tolerance_below_roundoff_is_met_at_the_floor),
          T(a_cold_plasma_at_steps_where_picard_diverges), T(too_few_solves_are_an_error),
          T(a_particle_in_a_strong_magnetic_field), T(a_slow_particle_at_a_kink))
