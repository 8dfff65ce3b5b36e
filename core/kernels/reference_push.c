/* The paper's particle equations as written, one particle at a time. */
#include "kernels/push.h"

static double q_over_m_of(const oc_block *block, size_t i) {
    return block->particles->q[block->first + i] / block->particles->m[block->first + i];
}

static void form_orbits(oc_block *block, oc_tally *tally) {
    for (size_t i = 0; i < block->orbits.count; i++)
        for (int a = 0; a < 3; a++) {
            const double vbar = block->orbits.velocity[a][i];
            block->shift[a][i] = block->dt * block->per_spacing[a] * vbar;
            tally->longest_shift = oc_max(tally->longest_shift, fabs(block->shift[a][i]));
            oc_sum_add(&tally->sum[OC_SUM_GROSS_CURRENT], fabs(block->orbits.charge[i] * vbar));
        }
}

static void push(oc_block *block, oc_tally *tally) {
    const oc_particles *p = block->particles;
    for (size_t i = 0, at = block->first; i < block->orbits.count; i++, at++)
        for (int a = 0; a < 3; a++) {
            const double q_over_m = q_over_m_of(block, i), v = p->v[a][at];
            const double change = oc_velocity_change(block, i, a, q_over_m);
            const double earlier = 2 * p->vbar[a][at] - v, later = v + change;
            const double potential = q_over_m * block->gathered.a_end[a][i];
            p->vbar[a][at] = v + change / 2;
            oc_sum_add(&tally->sum[OC_SUM_V_CHANGE2], (later - earlier) * (later - earlier));
            oc_sum_add(&tally->sum[OC_SUM_V_OLD2], earlier * earlier);
            oc_sum_add(&tally->sum[OC_SUM_V_NEW2], later * later);
            oc_sum_add(&tally->sum[OC_SUM_POTENTIAL2], potential * potential);
        }
}

/* R_A = A(end) - A(start) - dt (Ubar + D vbar), and the work dt q vbar.Ebar. */
static void diagnose(const oc_block *block, size_t i, oc_tally *tally) {
    const oc_gathered *g = &block->gathered;
    double norm2 = 0;
    for (int a = 0; a < 3; a++) {
        const double left = g->a_end[a][i] - g->a_start[a][i];
        const double right = block->dt * g->u[a][i] + g->d_shift[a][i];
        const double current = block->orbits.charge[i] * block->orbits.velocity[a][i];
        const double e = -g->grad_phi[a][i] - g->u[a][i];
        norm2 += (left - right) * (left - right);
        oc_sum_add(&tally->sum[OC_SUM_CHAIN_LEFT2], left * left);
        oc_sum_add(&tally->sum[OC_SUM_CHAIN_RIGHT2], right * right);
        oc_sum_add(&tally->sum[OC_SUM_CHAIN_WORK], -current * (left - right));
        oc_sum_add(&tally->sum[OC_SUM_WORK], block->dt * current * e);
    }
    oc_sum_add(&tally->sum[OC_SUM_CHAIN2], norm2);
    oc_sum_add(&tally->sum[OC_SUM_CHAIN_NORM], sqrt(norm2));
    tally->chain_max_norm = oc_max(tally->chain_max_norm, sqrt(norm2));
}

static void accept(oc_block *block, oc_tally *tally) {
    oc_particles *p = block->particles;
    for (size_t i = 0, at = block->first; i < block->orbits.count; i++, at++) {
        diagnose(block, i, tally);
        if (block->scheme->split) oc_tally_crossings(block, i, tally);
        for (int a = 0; a < 3; a++) {
            const double change = oc_velocity_change(block, i, a, q_over_m_of(block, i));
            p->x[a][at] += block->shift[a][i];
            p->v[a][at] += change;
            p->vbar[a][at] = p->v[a][at] + change / 2; /* from v^{n+2} = 2 v^{n+1} - v^n */
            oc_sum_add(&tally->sum[OC_SUM_KINETIC], p->m[at] * p->v[a][at] * p->v[a][at] / 2);
        }
        oc_particles_locate(p, block->scheme, at);
    }
}

const oc_push_loops oc_push_reference = {form_orbits, push, accept};
