/* The particle equations, one cache-sized block of particles at a time. */
#ifndef OC_PUSH_H
#define OC_PUSH_H

#include "base/numeric.h"
#include "kernels/kernel.h"
#include "particles/particles.h"

typedef struct {
    oc_particles *particles;
    const oc_scheme *scheme;
    size_t first; /* the block's place among the particles */
    double dt, per_spacing[3];
    oc_orbits orbits;
    _Alignas(64) oc_batch_vectors shift;
    _Alignas(64) oc_gathered gathered;
} oc_block;

typedef enum {
    OC_SUM_V_CHANGE2, /* |change of v^{n+1} between iterates|^2 */
    OC_SUM_V_OLD2,
    OC_SUM_V_NEW2,
    OC_SUM_POTENTIAL2, /* |q A / m|^2, whose rounding v^{n+1} inherits */
    OC_SUM_TRAFFIC,    /* |q| |vbar|_1, the size of what the deposit adds up */
    OC_SUM_KINETIC,
    OC_SUM_WORK,
    OC_SUM_CHAIN2,
    OC_SUM_CHAIN_NORM,
    OC_SUM_CHAIN_LEFT2,
    OC_SUM_CHAIN_RIGHT2,
    OC_SUM_CHAIN_WORK,
    OC_SUM_COUNT
} oc_sum_name;

/* What a pass over particles adds up. */
typedef struct {
    oc_sum sum[OC_SUM_COUNT];
    double longest_shift, chain_max_norm;
    size_t crossing_particles, crossings, most_crossings;
    double seconds[OC_PHASE_COUNT];
} oc_tally;

struct oc_push_loops {
    /* Sets the shifts from vbar, and notes the longest. */
    void (*aim)(oc_block *block, oc_tally *tally);
    /* Replaces vbar by the one that the gathered fields give. */
    void (*push)(oc_block *block, oc_tally *tally);
    /* Ends the step: moves x and v, extrapolates the next vbar, and sums the diagnostics. */
    void (*commit)(oc_block *block, oc_tally *tally);
};

extern const oc_push_loops oc_push_baseline;

/* v^{n+1} - v^n along axis a, for scalars or vectors. It is the canonical update, P += dt q (D^T
 * vbar - grad phi) with m v = P - q A at both ends. Taking the difference first keeps a large A
 * from rounding v, and leaves no P to store. */
#define OC_VELOCITY_CHANGE(block, a, q_over_m, grad_phi, d_velocity, a_start, a_end)               \
    ((q_over_m) * ((block)->dt * ((block)->per_spacing[a] * (d_velocity) - (grad_phi)) -           \
                   ((a_end) - (a_start))))

#endif
