/* The particle equations (4.23), for one block of particles at a time. A block is small enough to
 * stay in the cache. */
#ifndef OC_PUSH_H
#define OC_PUSH_H

#include "method/kernel.h"
#include "method/numeric.h"
#include "method/particles.h"

typedef struct {
    oc_particles *particles;
    const oc_scheme *scheme;
    size_t first; /* the block's place among the particles */
    double dt, per_spacing[3];
    double per_c2; /* 0 unless the run is relativistic */
    oc_orbits orbits;
    const double *upcoming[OC_UPCOMING];
    _Alignas(64) oc_batch_vectors shift;
    _Alignas(64) oc_gathered gathered;
} oc_block;

/* The sums that a pass takes over the particles. Those for the test of convergence use 2 vbar - v^n
 * in place of v^{n+1}; the two are equal unless the run is relativistic. */
typedef enum {
    OC_SUM_V_CHANGE2,     /* |change of v^{n+1} between iterates|^2 */
    OC_SUM_V_OLD2,        /* |v^{n+1}|^2 of the earlier iterate */
    OC_SUM_V_NEW2,        /* |v^{n+1}|^2 of the later iterate */
    OC_SUM_POTENTIAL2,    /* |q A / (gamma m)|^2, whose rounding v^{n+1} inherits */
    OC_SUM_Q_OVER_M2,     /* (q / (gamma m))^2, in a relativistic run only */
    OC_SUM_Q2_OVER_M,     /* q^2 / (gamma m), in a relativistic run only */
    OC_SUM_GROSS_CURRENT, /* |q| |vbar|_1: the deposit's total if nothing cancelled */
    OC_SUM_KINETIC,       /* m |u^{n+1}|^2 / (gamma + 1) */
    OC_SUM_WORK,          /* dt q vbar.Ebar */
    OC_SUM_CHAIN2,        /* |R_A|^2, the residual (5.3) of the chain rule */
    OC_SUM_CHAIN_NORM,    /* |R_A| */
    OC_SUM_CHAIN_LEFT2,   /* |A(end) - A(start)|^2 */
    OC_SUM_CHAIN_RIGHT2,  /* |dt (Ubar + D vbar)|^2 */
    OC_SUM_CHAIN_WORK,    /* -q vbar.R_A */
    OC_SUM_COUNT
} oc_sum_name;

/* What a pass over particles adds up. */
typedef struct {
    oc_sum sum[OC_SUM_COUNT];
    double longest_shift, chain_max_norm;
    size_t crossing_particles, crossings, most_crossings;
} oc_tally;

/* The three loops of the push. Each kernel brings a version for its own vector level. */
struct oc_push_loops {
    /* Sets each shift to dt vbar, in cells (4.23b). Unless `tally` is NULL, it notes there the
     * gross current and the longest shift, which is not finite if some vbar is not. */
    void (*form_orbits)(oc_block *block, oc_tally *tally);
    /* Replaces vbar by the next iterate (4.23a), from the gathered fields. */
    void (*push)(oc_block *block, oc_tally *tally);
    /* Ends the step: sums the diagnostics, moves x and v, and extrapolates the next vbar. */
    void (*accept)(oc_block *block, oc_tally *tally);
};

extern const oc_push_loops oc_push_reference;

/* v^{n+1} - v^n along axis a, from the fields gathered for orbit i of the block. In a relativistic
 * run it is the change of u.
 *
 * This is (4.24). It joins the canonical update P += dt q (D^T vbar - grad phi) of (4.23c) with
 * m v = P - q A at both ends (4.23d), so that there is no P to store. The difference of A keeps a
 * rounding error of epsilon |A|. */
static inline double oc_velocity_change(const oc_block *block, size_t i, int a, double q_over_m) {
    const oc_gathered *g = &block->gathered;
    const double force = block->per_spacing[a] * g->d_velocity[a][i] - g->grad_phi[a][i];
    return q_over_m * (block->dt * force - (g->a_end[a][i] - g->a_start[a][i]));
}

/* Finds a particle's u^n, and its `change` in the step along all three axes. The particle has orbit
 * i of the block. Returns the mean of gamma over the step. */
static inline double oc_kick(const oc_block *block, size_t i, size_t particle, double u[3],
                             double change[3]) {
    const oc_particles *p = block->particles;
    oc_particles_u(p, particle, u);
    for (int a = 0; a < 3; a++)
        change[a] = oc_velocity_change(block, i, a, p->q[particle] / p->m[particle]);
    return oc_mean_gamma(block->per_c2, u, change);
}

/* Adds a particle to the sums of (q / m)^2 and q^2 / m, with the inertia gamma m for m. Only a
 * relativistic run needs them anew in each pass. */
static inline void oc_tally_inertia(const oc_block *block, size_t particle, double mean_gamma,
                                    oc_tally *tally) {
    if (block->per_c2 == 0) return;
    const double q = block->particles->q[particle];
    const double q_over_m = q / block->particles->m[particle] / mean_gamma;
    oc_sum_add(&tally->sum[OC_SUM_Q_OVER_M2], q_over_m * q_over_m);
    oc_sum_add(&tally->sum[OC_SUM_Q2_OVER_M], q * q_over_m);
}

/* Counts the knots that orbit i of the block crosses. */
static inline void oc_tally_crossings(const oc_block *block, size_t i, oc_tally *tally) {
    const oc_orbit orbit = oc_orbit_at(&block->orbits, i);
    const size_t crossings = oc_orbit_segment_count(block->scheme->degree, &orbit) - 1;
    tally->crossing_particles += crossings > 0;
    tally->crossings += crossings;
    if (crossings > tally->most_crossings) tally->most_crossings = crossings;
}

#endif
