/* Setting and reading fields: a standing light wave in vacuum, after half its period.
 *
 *     cc standing_wave.c $(pkg-config --cflags --libs orbitcheck) -o standing_wave
 */
#include <math.h>
#include <orbitcheck/solver.h>
#include <stdio.h>

enum { NODES = 16, STEPS = 100 };

int main(void) {
    const double pi = acos(-1);
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){.n = {NODES, 1, 1}, .length = {2 * pi, 1, 1}};
    settings.dt = pi / STEPS;

    /* A solver needs a particle, so this one has no charge. */
    const oc_particle neutral = {.m = 1};
    oc_solver *solver;
    oc_error error = {0};
    if (oc_solver_create(&settings, &neutral, 1, &solver, &error) != OC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }

    /* A_y = sin x, so B_z = cos x. Node i lies at x = -pi + i times the spacing. */
    double a[NODES][3] = {{0}}, b[NODES][3] = {{0}};
    for (int i = 0; i < NODES; i++) a[i][1] = sin(-pi + 2 * pi * i / NODES);
    oc_solver_set_field(solver, OC_FIELD_A, &a[0][0], &error);

    for (int step = 0; step < STEPS && error.status == OC_OK; step++)
        oc_solver_step(solver, &error);
    oc_solver_get_field(solver, OC_FIELD_B, &b[0][0], &error);
    oc_solver_free(solver);

    if (error.status != OC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("B_z at x = 0 began as 1 and is now %.4f\n", b[NODES / 2][2]);
    return 0;
}
