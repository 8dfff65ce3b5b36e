/* Covers the settings, the passes over particles and the public interface. */
#include "method/state.h"
#include "parallel/sharing.h"
#include "plasma.h"

#include <stdio.h>

static void assert_bad(const oc_settings *settings, oc_particle particle, size_t count,
                       const char *cause) {
    oc_solver *solver;
    oc_error error = {0};
    assert_int_equal(oc_solver_create(settings, &particle, count, &solver, &error), OC_BAD_INPUT);
    assert_null(solver);
    assert_contains(error.message, cause);
}

#define ASSERT_BAD_SETTING(change, cause)                                                          \
    do {                                                                                           \
        oc_settings s = oc_settings_default();                                                     \
        change;                                                                                    \
        assert_bad(&s, (oc_particle){.m = 1}, 1, cause);                                           \
    } while (0)

static void assert_bad_degree(int degree) {
    char cause[64];
    snprintf(cause, sizeof cause, "degree is %d; expected 1 to %d", degree, OC_MAX_DEGREE);
    ASSERT_BAD_SETTING(s.degree = degree, cause);
}

TEST(bad_settings_are_named) {
    ASSERT_BAD_SETTING(s.mesh.n[1] = 0, "ny is 0");
    ASSERT_BAD_SETTING(s.mesh.n[0] = s.mesh.n[1] = s.mesh.n[2] = 1 << 20, "nx * ny * nz");
    ASSERT_BAD_SETTING(s.dt = NAN, "dt is nan");
    assert_bad_degree(0);
    assert_bad_degree(OC_MAX_DEGREE + 1);
    ASSERT_BAD_SETTING(s.kappa = 2, "Maxwell scaling");
    ASSERT_BAD_SETTING(s.sigma1 *= 1 + 1e-13, "Maxwell scaling");
    ASSERT_BAD_SETTING(s.kernel = NULL, "NULL");
}

TEST(bad_particles_are_named) {
    const oc_settings settings = oc_settings_default();
    assert_bad(&settings, (oc_particle){.m = 1}, 0, "0 particles");
    assert_bad(&settings, (oc_particle){.m = 0}, 1, "particle 0 has mass 0");
    assert_bad(&settings, (oc_particle){.x = {0, INFINITY}, .m = 1}, 1, "not finite");
    assert_bad(&settings, (oc_particle){.v = {1e200}, .m = 1}, 1, "initial energy");
}

/* 10.5 cells along x and 1 along y, from the middle of a cell. */
TEST(a_neutral_particle_flies_straight_through_the_box) {
    oc_settings settings = cold_settings(1);
    settings.degree = 1;
    for (int split = 0; split <= 1; split++) {
        settings.split = split;
        oc_particle p = {{0.2, 0, 1}, {5.25, -1, 0}, 0, 2};
        oc_solver *solver;
        assert_int_equal(oc_solver_create(&settings, &p, 1, &solver, NULL), OC_OK);
        assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
        oc_solver_particles(solver, &p);
        assert_near(p.x[0], -0.55, 1e-14);
        assert_near(p.x[1], -1, 1e-14);
        assert_near(oc_solver_state(solver)->kinetic_energy, 5.25 * 5.25 + 1, 0);
        assert_int_equal(oc_solver_last_step(solver)->crossings, split ? 11 : 0);
        assert_int_equal(oc_solver_last_step(solver)->max_segments, split ? 12 : 1);
        oc_solver_free(solver);
    }
}

enum { WARM_COUNT = 4500 };

static oc_state_report run_warm(oc_settings settings, oc_particle *particles,
                                oc_step_report *step) {
    for (int i = 0; i < WARM_COUNT; i++)
        particles[i] = (oc_particle){{1.3 * i, 0.01 * i * i, 2.9 * i},
                                     {sin(i), cos(3 * i), sin(7 * i)},
                                     i % 3 ? -1e-3 : 2e-3,
                                     1e-3};
    settings.profile = true;
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, particles, WARM_COUNT, &solver, NULL), OC_OK);
    for (int i = 0; i < 2; i++) assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
    const oc_state_report report = *oc_solver_state(solver);
    *step = *oc_solver_last_step(solver);
    assert_true(oc_solver_profile(solver, OC_PHASE_GATHER) > 0);
    oc_solver_particles(solver, particles);
    oc_solver_free(solver);
    return report;
}

/* The larger mesh has its field step shared out too. */
TEST(any_thread_count_gives_the_same_bits) {
    static oc_particle one[WARM_COUNT], many[WARM_COUNT];
    oc_step_report step;
    oc_settings settings = oc_settings_default();
    for (int n = 2; n <= 26; n += 24) {
        settings.mesh.n[0] = settings.mesh.n[1] = settings.mesh.n[2] = n;
        settings.degree = n == 2 ? 4 : 1;
        settings.threads = 1;
        const oc_state_report expected = run_warm(settings, one, &step);
        for (settings.threads = 2; settings.threads <= 3; settings.threads++) {
            const oc_state_report report = run_warm(settings, many, &step);
            assert_memory_equal(&report, &expected, sizeof report);
            assert_memory_equal(many, one, sizeof one);
        }
    }
}

/* With too few points the chain rule fails, and its defect is all that the particles' balance
 * lacks. */
TEST(fewer_gauss_points_are_used_when_asked_for) {
    static oc_particle particles[WARM_COUNT];
    oc_settings settings = oc_settings_default();
    oc_step_report step;
    settings.dt = 0.2;
    settings.tolerance = 1e-14;
    run_warm(settings, particles, &step);
    assert_near(step.chain_relative_rms, 0, 1e-13);
    settings.gauss_points = 1;
    run_warm(settings, particles, &step);
    assert_true(step.chain_relative_rms > 1e-5);
    assert_near(step.delta_kinetic - step.particle_work, step.chain_work_defect, 1e-14);
    assert_near(step.particle_work, step.grid_work, 1e-16);
    assert_true(step.chain_mean_norm <= sqrt(3) * step.chain_rms &&
                sqrt(3) * step.chain_rms <= step.chain_max_norm);
}

TEST(a_serial_kernel_gets_one_thread) {
    static oc_particle particles[32 * OC_BATCH];
    for (size_t i = 0; i < LENGTH(particles); i++) particles[i].m = 1;
    oc_settings settings = oc_settings_default();
    oc_kernel kernel = *oc_kernel_find("reference");
    settings.kernel = &kernel;
    settings.threads = 3;
    for (int serial = 0; serial <= 1; serial++) {
        oc_solver *solver;
        kernel.serial = serial;
        assert_int_equal(oc_solver_create(&settings, particles, LENGTH(particles), &solver, NULL),
                         OC_OK);
        assert_int_equal(oc_team_size(solver->sharing->team), serial ? 1 : 3);
        oc_solver_free(solver);
    }
}

/* Whatever the shared passes took: as long again on one thread is a quarter of three threads' work.
 */
TEST(the_serial_share_counts_the_work_of_every_thread) {
    static oc_particle particles[32 * OC_BATCH];
    for (size_t i = 0; i < LENGTH(particles); i++) particles[i].m = 1;
    oc_settings settings = oc_settings_default();
    settings.threads = 3;
    settings.profile = true;
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, particles, LENGTH(particles), &solver, NULL),
                     OC_OK);
    assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
    const double shared = oc_team_seconds(solver->sharing->team);
    assert_near(oc_solver_serial_share(solver, 2 * shared), 0.25, DBL_EPSILON);
    oc_solver_free(solver);
}

RUN_TESTS(T(a_serial_kernel_gets_one_thread), T(the_serial_share_counts_the_work_of_every_thread),
          T(bad_settings_are_named), T(bad_particles_are_named),
          T(a_neutral_particle_flies_straight_through_the_box),
          T(any_thread_count_gives_the_same_bits), T(fewer_gauss_points_are_used_when_asked_for))
