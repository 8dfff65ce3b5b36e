#include "plasma.h"

enum { NX = 6, NY = 5, NODES = NX * NY };

/* A lone neutral in a box of 2 pi by pi by 1, with sigma1 = 3 and sigma2 = 3/4. */
static oc_solver *empty_box(void) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{NX, NY, 1}, {2 * M_PI, M_PI, 1}};
    settings.kappa = 2;
    settings.sigma1 = 3;
    settings.sigma2 = 0.75;
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, &(oc_particle){.m = 1}, 1, &solver, NULL), OC_OK);
    return solver;
}

static double x_of(size_t g) {
    return 2 * M_PI * (floor((double)g / NY) / NX - 0.5);
}
static double y_of(size_t g) {
    return M_PI * ((double)(g % NY) / NY - 0.5);
}

/* phi = sin x, A_z = cos 2y and U_y = 5 give E = (-cos x, -5, 0) and B = (-2 sin 2y, 0, 0). */
TEST(e_and_b_follow_from_the_potentials) {
    double phi[NODES], a[NODES][3] = {{0}}, u[NODES][3] = {{0}}, e[NODES][3], b[NODES][3];
    for (size_t g = 0; g < NODES; g++) {
        phi[g] = sin(x_of(g));
        a[g][2] = cos(2 * y_of(g));
        u[g][1] = 5;
    }
    oc_solver *solver = empty_box();
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_PHI, phi, NULL), OC_OK);
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_A, a[0], NULL), OC_OK);
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_U, u[0], NULL), OC_OK);
    assert_int_equal(oc_solver_get_field(solver, OC_FIELD_E, e[0], NULL), OC_OK);
    assert_int_equal(oc_solver_get_field(solver, OC_FIELD_B, b[0], NULL), OC_OK);
    for (size_t g = 0; g < NODES; g++) {
        assert_near(hypot(hypot(e[g][0] + cos(x_of(g)), e[g][1] + 5), e[g][2]), 0, 1e-14);
        assert_near(hypot(hypot(b[g][0] + 2 * sin(2 * y_of(g)), b[g][1]), b[g][2]), 0, 1e-14);
    }
    assert_near(oc_solver_state(solver)->field_energy, 2 * M_PI * M_PI * (25.5 / 6 + 2 / 1.5),
                1e-12);
    oc_solver_free(solver);
}

TEST(what_is_set_reads_back_with_its_mean_and_nyquist_modes) {
    oc_solver *solver = empty_box();
    double given[5][3 * NODES], back[3 * NODES];
    for (int field = OC_FIELD_RHO; field <= OC_FIELD_U; field++) {
        for (int i = 0; i < 3 * NODES; i++) given[field][i] = 1 + sin(i * i + field);
        assert_int_equal(oc_solver_set_field(solver, field, given[field], NULL), OC_OK);
    }
    for (int field = OC_FIELD_RHO; field <= OC_FIELD_U; field++) {
        assert_int_equal(oc_solver_get_field(solver, field, back, NULL), OC_OK);
        for (int i = 0; i < (field < OC_FIELD_A ? 1 : 3) * NODES; i++)
            assert_near(back[i], given[field][i], 4e-15);
    }
    oc_solver_free(solver);
}

/* The sine sums to zero on the nodes but for its rounding. */
TEST(a_mean_of_rounding_size_is_dropped_and_a_real_one_kept) {
    const double means[] = {3e-16, 1e-13};
    for (size_t i = 0; i < LENGTH(means); i++) {
        oc_solver *solver = empty_box();
        double rho[NODES], phi[NODES], mean_phi = 0;
        for (size_t g = 0; g < NODES; g++) rho[g] = sin(x_of(g)) + means[i];
        for (int field = OC_FIELD_RHO; field <= OC_FIELD_PSI; field++)
            assert_int_equal(oc_solver_set_field(solver, field, rho, NULL), OC_OK);
        assert_near(oc_solver_state(solver)->mean_rho, i ? means[i] : 0, i ? 1e-15 : 0);
        for (int step = 0; step < 4000; step++) assert_false(oc_solver_step(solver, NULL));
        assert_int_equal(oc_solver_get_field(solver, OC_FIELD_PHI, phi, NULL), OC_OK);
        for (size_t g = 0; g < NODES; g++) mean_phi += phi[g] / NODES;
        /* phi'' = kappa^2 sigma1 rho, up to t = 25. */
        const double expected = i ? means[i] * (1 + 25 + 12 * 25 * 25 / 2.0) : 0;
        assert_near(mean_phi, expected, 4e-15 + 0.01 * expected);
        oc_solver_free(solver);
    }
}

TEST(bad_requests_are_named_and_change_nothing) {
    oc_solver *solver = empty_box();
    double values[3 * NODES] = {1, 1, 1, 1, 1, 1, 1, NAN};
    oc_error error = {0};
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_U, values, &error), OC_BAD_INPUT);
    assert_contains(error.message, "U is nan on node number 2");
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_E, values, &error), OC_BAD_INPUT);
    assert_contains(error.message, "E is read only");
    assert_int_equal(oc_solver_get_field(solver, OC_FIELD_PARTICLE_RHO + 1, values, &error),
                     OC_BAD_INPUT);
    assert_contains(error.message, "no field number 8");
    assert_int_equal(oc_solver_set_time(solver, -1, 0, &error), OC_BAD_INPUT);
    assert_int_equal(oc_solver_set_time(solver, 1, INFINITY, &error), OC_BAD_INPUT);
    assert_near(oc_solver_state(solver)->field_energy, 0, 0);
    oc_solver_free(solver);
    const oc_settings too_long = cold_settings(4);
    solver = cold_plasma(&too_long);
    assert_int_equal(oc_solver_step(solver, NULL), OC_STEP_FAILED);
    assert_int_equal(oc_solver_set_field(solver, OC_FIELD_PSI, values, &error), OC_BAD_INPUT);
    assert_contains(error.message, "step 1 has failed");
    oc_solver_free(solver);
}

TEST(a_run_is_renumbered) {
    oc_solver *solver = empty_box();
    assert_int_equal(oc_solver_set_time(solver, 40, 7, NULL), OC_OK);
    assert_int_equal(oc_solver_state(solver)->step, 40);
    assert_near(oc_solver_state(solver)->time, 7, 0);
    assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
    assert_int_equal(oc_solver_state(solver)->step, 41);
    assert_near(oc_solver_state(solver)->time, 7.00625, 1e-14);
    oc_solver_free(solver);
}

TEST(reading_changes_no_later_result) {
    oc_settings settings = cold_settings(0.3);
    settings.iteration = oc_iteration_robust();
    oc_solver *read = cold_plasma(&settings), *unread = cold_plasma(&settings);
    double values[3 * COLD_COUNT];
    for (int step = 0; step < 3; step++) {
        for (int field = OC_FIELD_RHO; field <= OC_FIELD_PARTICLE_RHO; field++)
            assert_int_equal(oc_solver_get_field(read, field, values, NULL), OC_OK);
        assert_true(!oc_solver_step(read, NULL) && !oc_solver_step(unread, NULL));
    }
    assert_memory_equal(oc_solver_state(read), oc_solver_state(unread), sizeof(oc_state_report));
    oc_solver_free(read);
    oc_solver_free(unread);
}

/* A uniform A exerts no force, but each step may leave a few epsilons of it in v. */
TEST(a_large_a_rounds_v_by_its_own_epsilon) {
    oc_settings settings = cold_settings(0.3);
    double a[3 * COLD_COUNT];
    for (size_t i = 0; i < LENGTH(a); i++) a[i] = 1e8;
    FOR_EACH_KERNEL (kernel) {
        oc_particle p = {{0.1, 0.2, 0.3}, {1e-6, 0, 0}, 1e-30, 1e-30};
        oc_solver *solver;
        settings.kernel = kernel;
        assert_int_equal(oc_solver_create(&settings, &p, 1, &solver, NULL), OC_OK);
        assert_int_equal(oc_solver_set_field(solver, OC_FIELD_A, a, NULL), OC_OK);
        for (int step = 0; step < 20; step++) assert_int_equal(oc_solver_step(solver, NULL), OC_OK);
        oc_solver_particles(solver, &p);
        assert_near(p.v[0], 1e-6, 20 * 2 * DBL_EPSILON * 1e8);
        oc_solver_free(solver);
    }
}

RUN_TESTS(T(e_and_b_follow_from_the_potentials),
          T(what_is_set_reads_back_with_its_mean_and_nyquist_modes),
          T(a_mean_of_rounding_size_is_dropped_and_a_real_one_kept),
          T(bad_requests_are_named_and_change_nothing), T(a_run_is_renumbered),
          T(reading_changes_no_later_result), T(a_large_a_rounds_v_by_its_own_epsilon))
