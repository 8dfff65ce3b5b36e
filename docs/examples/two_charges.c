/* The solver as a library: two charges attract, and their total energy stays put.
 *
 *     cc two_charges.c $(pkg-config --cflags --libs orbitcheck) -o two_charges
 */
#include <orbitcheck/solver.h>
#include <stdio.h>

int main(void) {
    const oc_particle particles[] = {{.x = {-1, 0, 0}, .v = {0, 0.2, 0}, .q = 1, .m = 1},
                                     {.x = {1, 0, 0}, .v = {0, -0.2, 0}, .q = -1, .m = 1}};
    oc_settings settings = oc_settings_default();
    settings.dt = 0.05;
    oc_solver *solver;
    oc_error error = {0};
    if (oc_solver_create(&settings, particles, 2, &solver, &error) != OC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    const double before = oc_solver_state(solver)->total_energy;
    for (int step = 0; step < 100 && error.status == OC_OK; step++) oc_solver_step(solver, &error);
    const double drift = oc_solver_state(solver)->total_energy / before - 1;
    oc_solver_free(solver);
    printf("relative energy drift %.1e %s\n", drift, error.message);
    return error.status != OC_OK || !(drift * drift < 1e-26);
}
