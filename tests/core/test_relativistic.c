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

/* With u and the density both scaled by `scale`, the motion is the same at any large gamma. A
 * plasma that starts cold is heated within the first step, by a uniform field. */
static double drift_of_plasma(const oc_settings *settings, double scale, bool starts_cold) {
    enum { COUNT = 64, NODES = 8 };
    oc_particle particles[COUNT];
    for (int i = 0; i < COUNT; i++) {
        particles[i] = (oc_particle){.x = {4 * sin(i * i)}, .q = -scale / 8, .m = scale / 8};
        for (int a = 0; a < 3 && !starts_cold; a++)
            particles[i].v[a] = scale * (a == 2 ? 2 : 2 * sin(i * i * (a + 2)));
    }
    oc_solver *solver;
    assert_int_equal(oc_solver_create(settings, particles, COUNT, &solver, NULL), OC_OK);
    double u[NODES][3] = {{0}}, drift = 0;
    for (int g = 0; g < NODES && starts_cold; g++) u[g][2] = 10 * scale;
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_U, u[0], NULL), OC_OK);
    const double energy = oc_solver_state(solver)->total_energy;
    for (int step = 0; step < 10; step++) {
        assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
        drift = fmax(drift, fabs(oc_solver_state(solver)->total_energy / energy - 1));
    }
    oc_solver_free(solver);
    return drift;
}

TEST(the_drift_does_not_grow_with_gamma) {
    oc_settings settings = in_light_of(1);
    settings.mesh = (oc_mesh){{8, 1, 1}, {8, 1, 1}};
    settings.proper_velocities = true;
    settings.dt = 0.2;
    settings.tolerance = 1e-14;
    settings.max_sweeps = 100;
    FOR_EACH_KERNEL (kernel)
        for (int kind = 0; kind < 4; kind++)
            for (int power = 2; power <= 14; power += 4) {
                settings.kernel = kernel;
                settings.iteration = kind % 2 ? oc_iteration_robust() : oc_iteration_picard();
                assert_near(drift_of_plasma(&settings, pow(10, power), kind / 2), 0, 1e-14);
            }
}

RUN_TESTS(T(a_particle_is_given_by_its_velocity_or_by_u), T(the_speed_of_light_is_refused),
          T(the_drift_does_not_grow_with_gamma))
