/* The shipped ion-acoustic wave against kinetic theory. */
#include "harness/experiments/experiment.h"
#include "testing.h"

#include <cerf.h>

/* 1 + (1 + z Z(z)) / k^2 = 1 / (mass_ratio omega^2), with z = omega / (sqrt(2) k), for Maxwellian
 * electrons and cold ions. The left side changes slowly, so substitution converges. */
static double complex kinetic_root(double k, double mass_ratio) {
    double complex omega = 0;
    for (int pass = 0; pass < 100; pass++) {
        const double complex z = omega / (sqrt(2) * k);
        omega = 1 / csqrt(mass_ratio * (1 + (1 + z * I * sqrt(M_PI) * w_of_z(z)) / (k * k)));
    }
    return omega;
}

/* The field starts at zero, and its first two zeros after that are half a period apart. The start
 * also rings at the plasma frequency, which has died away by then. */
TEST(the_wave_has_the_frequency_of_theory) {
    static checks results;
    const tested_code tested = tested_code_of(oc_kernel_find("fast"), 1);
    driver_run run = {.tested = &tested, .results = &results};
    const deck settings = experiment_deck(&run, "ion_acoustic", false);
    experiment e;
    assert_true(experiment_run(&run, &settings, NO_OVERRIDES, &e));
    double zeros[2] = {0};
    size_t found = 0;
    for (size_t i = 2; i < e.count && found < 2; i++) {
        const double before = e.rows[i - 1].state.e_mode_im, after = e.rows[i].state.e_mode_im;
        if (before * after < 0)
            zeros[found++] = settings.dt * ((double)i - after / (after - before));
    }
    experiment_free(&e);
    const double measured = M_PI / (zeros[1] - zeros[0]), theory = creal(kinetic_root(0.5, 25));
    print_message("omega is %.5f; theory gives %.5f\n", measured, theory);
    assert_near(measured / theory, 1, RATE_AGREEMENT);
}

RUN_TESTS(T(the_wave_has_the_frequency_of_theory))
