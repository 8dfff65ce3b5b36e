/* A cold plasma whose motion is known in closed form. */
#ifndef PLASMA_H
#define PLASMA_H

#include "orbitcheck/solver.h"
#include "testing.h"

enum { COLD_COUNT = 4 * 3 * 2 };

static const double cold_velocity[3] = {0.3, -0.2, 0.1};

static inline oc_settings cold_settings(double dt) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{4, 3, 2}, {2, 3, 4}};
    settings.dt = dt;
    settings.tolerance = 1e-14;
    settings.max_sweeps = 60;
    return settings;
}

/* One electron a cell, all with one velocity; omega_p = 1. */
static inline oc_solver *cold_plasma(const oc_settings *settings) {
    oc_particle particles[COLD_COUNT], *p = particles;
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 3; j++)
            for (int k = 0; k < 2; k++)
                *p++ = (oc_particle){{0.5 * i + 0.1, j + 0.3, 2 * k + 0.7},
                                     {cold_velocity[0], cold_velocity[1], cold_velocity[2]},
                                     -1,
                                     1};
    oc_solver *solver;
    assert_int_equal(oc_solver_create(settings, particles, COLD_COUNT, &solver, NULL), OC_OK);
    return solver;
}

/* The midpoint rule turns the oscillator (v, E) by 2 atan(omega_p dt / 2) a step. */
static inline void assert_cold_oscillation(const oc_settings *settings, int steps,
                                           double tolerance) {
    oc_solver *solver = cold_plasma(settings);
    oc_error error = {0};
    for (int step = 0; step < steps; step++)
        if (oc_solver_step(solver, &error)) fail_msg("%s", error.message);
    const double angle = steps * 2 * atan(settings->dt / 2), energy = COLD_COUNT * 0.14 / 2;
    oc_particle particles[COLD_COUNT];
    oc_solver_particles(solver, particles);
    for (int a = 0; a < 3; a++)
        assert_near(particles[5].v[a], cold_velocity[a] * cos(angle), tolerance);
    assert_near(oc_solver_state(solver)->field_energy, energy * pow(sin(angle), 2), tolerance);
    assert_near(oc_solver_state(solver)->total_energy, energy, tolerance);
    oc_solver_free(solver);
}

#endif
