#include "plasma.h"

TEST(a_cold_plasma_oscillates_at_the_midpoint_frequency) {
    oc_settings settings = cold_settings(0.3);
    FOR_EACH_KERNEL (kernel)
        for (settings.degree = 1; settings.degree <= OC_MAX_DEGREE; settings.degree++) {
            settings.kernel = kernel;
            settings.consistency_sweep = settings.degree % 2;
            assert_cold_oscillation(&settings, 7, 1e-13);
        }
}

/* The error of vbar starts at about c = (dt/2)^2 and shrinks by c a sweep. J lags v by one sweep,
 * so after p sweeps its change is about c^(p-1): 1e-8 at p = 5, and 1e-10 at p = 6. */
TEST(the_sweeps_follow_the_contraction) {
    oc_settings settings = cold_settings(0.2);
    settings.tolerance = 1e-9;
    oc_solver *solver = cold_plasma(&settings);
    assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
    assert_int_equal(oc_solver_last_step(solver)->sweeps, 6);
    assert_near(oc_solver_last_step(solver)->current_error, 1e-10, 5e-12);
    oc_solver_free(solver);
}

static void assert_refused(const oc_settings *settings, const char *how) {
    oc_solver *solver = cold_plasma(settings);
    oc_error error = {0};
    assert_int_equal(oc_solver_step(solver, &error), OC_STEP_FAILED);
    assert_contains(error.message, "step 1: ");
    assert_contains(error.message, how);
    assert_int_equal(oc_solver_state(solver)->step, 0);
    assert_int_equal(oc_solver_step(solver, &error), OC_STEP_FAILED);
    assert_contains(error.message, "already failed");
    oc_solver_free(solver);
}

TEST(a_step_that_is_not_solved_is_an_error) {
    oc_settings settings = cold_settings(4);
    assert_refused(&settings, "diverged");
    assert_refused(&settings, "solver = robust");
    settings.dt = 2000;
    assert_refused(&settings, "out of range");
    settings.dt = 1e6;
    assert_refused(&settings, "the limit is 65536");
    settings.dt = 1;
    settings.max_sweeps = 3;
    assert_refused(&settings, "did not converge after 3 sweeps (current error");
}

TEST(a_current_that_cancels_converges) {
    oc_settings settings = oc_settings_default();
    oc_particle particles[64];
    for (int i = 0; i < 64; i++)
        particles[i] = (oc_particle){
            {0.37 * (i >> 1), 0.1, 0.2}, {i % 2 ? 0.3 : nextafter(-0.3, 0), 0, 0}, -1e-20, 1e-20};
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, particles, 64, &solver, NULL), OC_OK);
    for (int step = 0; step < 5; step++) {
        assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
        assert_true(oc_solver_last_step(solver)->current_error <= settings.tolerance);
    }
    oc_solver_free(solver);
}

/* The force of a particle on itself is zero by antisymmetry, so all that moves it is rounding. */
TEST(a_lone_particle_stays_at_rest) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{5, 3, 7}, {5, 3, 7}};
    settings.dt = 0.2;
    FOR_EACH_KERNEL (kernel)
        for (int i = 0; i < 128; i++) {
            settings.kernel = kernel;
            settings.degree = 1 + i % OC_MAX_DEGREE;
            settings.iteration = i & 4 ? oc_iteration_robust() : oc_iteration_picard();
            oc_particle particle = {
                {0.5 * (i >> 3 & 1), 0.25 * (i >> 4 & 3), 0.3 * (i >> 6)}, {0}, -1, 1};
            oc_solver *solver;
            oc_error error = {0};
            assert_int_equal(oc_solver_create(&settings, &particle, 1, &solver, NULL), OC_OK);
            for (int step = 0; step < 5; step++)
                if (oc_solver_step(solver, &error)) fail_msg("case %d: %s", i, error.message);
            oc_solver_particles(solver, &particle);
            for (int a = 0; a < 3; a++) assert_near(particle.v[a], 0, 1e-15);
            oc_solver_free(solver);
        }
}

RUN_TESTS(T(a_cold_plasma_oscillates_at_the_midpoint_frequency),
          T(the_sweeps_follow_the_contraction), T(a_step_that_is_not_solved_is_an_error),
          T(a_current_that_cancels_converges), T(a_lone_particle_stays_at_rest))
