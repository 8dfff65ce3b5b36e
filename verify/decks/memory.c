#include "decks/memory.h"

#include "io/platform.h"
#include "oracles/calculus.h"
#include "oracles/level_sizes.h"
#include "oracles/nodes.h"

bool memory_admits_run(const deck *settings, double particles, oc_error *error) {
    if (particles > (double)OC_MAX_PARTICLES)
        return refuse(error, "the run has %.15g particles and the limit is %d", particles,
                      OC_MAX_PARTICLES);
    const oc_settings solver = deck_solver_settings(settings);
    /* The solver, one copy of the particles, and the fields in which the oracle measures the
     * laws. */
    const double needed = oc_solver_bytes(&solver, (size_t)particles) +
                          particles * sizeof(oc_particle) +
                          (double)(node_count(solver.mesh.n) * level_meter_bytes_per_node());
    const double available = platform_memory();
    if (needed <= available) return true;
    fail_with(error, OC_NO_MEMORY,
              "%.0f particles on a %ldx%ldx%ld mesh need about %.3g GB of memory, and %.3g GB is "
              "available",
              particles, settings->n[0], settings->n[1], settings->n[2], needed / 1e9,
              available / 1e9);
    return false;
}

bool oracle_failed(const int n[3], oc_error *error) {
    const char *unplanned = unplanned_transform(n);
    if (!unplanned) return out_of_memory(error);
    fail_with(error, OC_NO_MEMORY,
              "FFTW gave no plan for the %s of a %dx%dx%d mesh; link a full build of FFTW 3",
              unplanned, n[0], n[1], n[2]);
    return false;
}
