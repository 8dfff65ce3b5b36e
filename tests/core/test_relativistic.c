#include "orbitcheck/solver.h"
#include "testing.h"

static oc_settings in_light_of(double kappa) {
    oc_settings settings = oc_settings_default();
    settings.relativistic = true;
    settings.kappa = kappa;
    settings.sigma2 = 1 / (kappa * kappa);
    return settings;
}

/* At 5/13 of c gamma is 13/12, which no float holds, and u is 5/12 of c. */
TEST(a_particle_is_given_by_its_velocity_or_by_u) {
    for (int proper = 0; proper <= 1; proper++) {
        oc_settings settings = in_light_of(13);
        settings.proper_velocities = proper;
        const double size = proper ? 65.0 / 12 : 5;
        oc_particle particle = {{0}, {0.6 * size, 0, -0.8 * size}, 0, 2};
        oc_solver *solver;
        assert_int_equal(oc_solver_create(&settings, &particle, 1, &solver, NULL), OC_OK);
        assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
        assert_near(oc_solver_state(solver)->kinetic_energy, 2 * 169.0 / 12, 1e-14);
        oc_solver_particles(solver, &particle);
        assert_near(particle.v[2], -0.8 * size, 2e-15);
        assert_near(particle.x[0], 3 * settings.dt, 2e-15);
        oc_solver_free(solver);
    }
}

TEST(the_speed_of_light_is_refused) {
    oc_settings settings = in_light_of(5);
    const oc_particle particles[] = {{.m = 1}, {.v = {3, 0, 4}, .m = 1}};
    oc_solver *solver;
    oc_error error;
    assert_int_equal(oc_solver_create(&settings, particles, 2, &solver, &error), OC_BAD_INPUT);
    assert_contains(error.message, "particle 1 has the speed 5");
    settings.relativistic = false;
    assert_int_equal(oc_solver_create(&settings, particles, 2, &solver, &error), OC_OK);
    oc_solver_free(solver);
}

RUN_TESTS(T(a_particle_is_given_by_its_velocity_or_by_u), T(the_speed_of_light_is_refused))
