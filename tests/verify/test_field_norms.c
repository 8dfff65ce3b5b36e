#include "oracles/field_norms.h"
#include "oracles/nodes.h"
#include "testing.h"

/* With s = k.x: rho = 11 sin s, phi = 2 sin s, psi = 13 cos s, A = a sin s and U = u cos s. Each
 * result is then one wave, whose RMS is its amplitude over the root of 2. */
static void assert_norms_of_wave(int nz, const int index[3]) {
    const method_settings method = {{5, 6, nz}, {4, 2, 3}, .kappa = 2, .sigma1 = 0.7};
    const double a[3] = {3, 5, 7}, u[3] = {1, -2, 4};
    time_level level;
    assert_true(level_create(&level, 0, node_count(method.n)));
    for (size_t g = 0; g < level.nodes; g++) {
        int node[3];
        double s = 0.3;
        node_indices(method.n, g, node);
        for (int l = 0; l < 3; l++) s += 2 * M_PI * index[l] * node[l] / method.n[l];
        level.field[LEVEL_RHO][g] = 11 * sin(s);
        level.field[LEVEL_PHI][g] = 2 * sin(s);
        level.field[LEVEL_PSI][g] = 13 * cos(s);
        for (int l = 0; l < 3; l++) {
            level.field[LEVEL_A][3 * g + l] = a[l] * sin(s);
            level.field[LEVEL_U][3 * g + l] = u[l] * cos(s);
        }
    }
    double k[3], k2 = 0, e2 = 0, k_dot_a = 0, gauss = -0.7 * 11;
    for (int l = 0; l < 3; l++) {
        k[l] = 2 * M_PI * index[l] / method.length[l];
        k2 += k[l] * k[l];
        e2 += pow(2 * k[l] + u[l], 2);
        k_dot_a += k[l] * a[l];
        gauss += k[l] * (2 * k[l] + u[l]);
    }
    field_norms rms;
    assert_true(field_norms_find(&method, &level, &rms));
    level_free(&level);
    assert_near(rms.of[LEVEL_A], sqrt(83 / 2.0), 1e-13);
    assert_near(rms.grad_phi, sqrt(2 * k2), 1e-13);
    assert_near(rms.e, sqrt(e2 / 2), 1e-13);
    assert_near(rms.b, sqrt((83 * k2 - k_dot_a * k_dot_a) / 2), 1e-13);
    assert_near(rms.gauss, fabs(gauss) / sqrt(2), 1e-12);
    assert_near(rms.gauge, fabs(k_dot_a + 13 / 4.0) / sqrt(2), 1e-13);
}

TEST(one_wave_has_the_norms_of_its_amplitudes) {
    assert_norms_of_wave(7, (int[]){1, -2, 3});
    assert_norms_of_wave(8, (int[]){-2, 1, 3});
    assert_norms_of_wave(8, (int[]){2, 1, 0});
    assert_norms_of_wave(1, (int[]){1, 2, 0});
}

RUN_TESTS(T(one_wave_has_the_norms_of_its_amplitudes))
