/* The rounding floors of convergence.h, term by term, on more particles than a batch holds. */
#include "method/convergence.h"
#include "method/stages.h"
#include "testing.h"

#include <float.h>

enum { COUNT = 2 * OC_BATCH + 40 };

/* Two cells of volume 3, the first with three quarters of the particles. Half of them have
 * q/m = -2 and the others 14, so that its RMS is 10. */
static oc_solver *two_cells(const char *kernel) {
    static oc_particle particles[COUNT];
    for (int i = 0; i < COUNT; i++)
        particles[i] =
            (oc_particle){{i % 4 ? -0.5 : 0.5, 0, 0}, {0.25, -0.5, 1}, i % 2 ? -1 : 7, 0.5};
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{2, 1, 1}, {2, 3, 1}};
    settings.degree = 1;
    settings.kernel = oc_kernel_find(kernel);
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, particles, COUNT, &solver, NULL), OC_OK);
    for (int a = 0; a < 3; a++)
        for (int i = 0; i < COUNT; i++) solver->particles.vbar[a][i] = particles[0].v[a];
    oc_for_each_block(solver, oc_deposit_current);
    return solver;
}

static void assert_floor(oc_progress progress, double terms) {
    assert_near(progress.floor / (4 * DBL_EPSILON * terms), 1, 1e-13);
}

TEST(the_floor_of_the_current_has_each_of_its_terms) {
    const char *const kernels[] = {"reference", "fast"};
    const double gross = COUNT * 4 * 1.75, q2_over_m = COUNT * 50, per_volume = sqrt(1.25) / 6;
    for (size_t k = 0; k < LENGTH(kernels); k++) {
        oc_solver *solver = two_cells(kernels[k]);
        solver->dt_max_grad_phi = solver->max_a = 0;
        assert_floor(oc_current_progress(solver, (oc_squares){0}), gross * per_volume);
        solver->dt_max_grad_phi = 3;
        assert_floor(oc_current_progress(solver, (oc_squares){0}),
                     (gross + 3 * q2_over_m) * per_volume);
        solver->max_a = 20;
        assert_floor(oc_current_progress(solver, (oc_squares){0}),
                     (5 + 3) * q2_over_m * per_volume);
        oc_solver_free(solver);
    }
}

TEST(the_floor_of_the_velocities_has_each_of_its_terms) {
    oc_solver *solver = two_cells("fast");
    solver->tally = (oc_tally){0};
    oc_sum_add(&solver->tally.sum[OC_SUM_V_NEW2], 3 * COUNT * 9);
    oc_sum_add(&solver->tally.sum[OC_SUM_POTENTIAL2], 3 * COUNT * 16);
    solver->dt_max_grad_phi = 2;
    assert_floor(oc_velocity_progress(solver), 5 + 2 * 10);
    oc_solver_free(solver);
}

RUN_TESTS(T(the_floor_of_the_current_has_each_of_its_terms),
          T(the_floor_of_the_velocities_has_each_of_its_terms))
