/* The paper's particle equations (4.23) as written, one particle at a time. */
#include "method/push.h"

/* Sets each orbit's shift to dt vbar (4.23b). */
static void form_orbits(oc_block *block, oc_tally *tally) {
    for (size_t i = 0; i < block->orbits.count; i++)
        for (int a = 0; a < 3; a++) {
            const double vbar = block->orbits.velocity[a][i];
            block->shift[a][i] = block->dt * block->per_spacing[a] * vbar;
            if (!tally) continue;
            tally->longest_shift = oc_max(tally->longest_shift, fabs(block->shift[a][i]));
            oc_sum_add(&tally->sum[OC_SUM_GROSS_CURRENT], fabs(block->orbits.charge[i] * vbar));
        }
}

/* Finds the next iterate of vbar (4.23a), and the sums for the test of convergence. */
static void push(oc_block *block, oc_tally *tally) {
    const oc_particles *p = block->particles;
    for (size_t i = 0, at = block->first; i < block->orbits.count; i++, at++) {
        double u[3], change[3];
        const double mean_gamma = oc_kick(block, i, at, u, change),
                     gamma = oc_gamma(block->per_c2, u);
        oc_tally_inertia(block, at, mean_gamma, tally);
        for (int a = 0; a < 3; a++) {
            const double v = u[a] / gamma, earlier = 2 * p->vbar[a][at] - v;
            p->vbar[a][at] = (u[a] + change[a] / 2) / mean_gamma;
            const double later = 2 * p->vbar[a][at] - v;
            const double potential = p->q[at] / p->m[at] / mean_gamma * block->gathered.a_end[a][i];
            oc_sum_add(&tally->sum[OC_SUM_V_CHANGE2], (later - earlier) * (later - earlier));
            oc_sum_add(&tally->sum[OC_SUM_V_OLD2], earlier * earlier);
            oc_sum_add(&tally->sum[OC_SUM_V_NEW2], later * later);
            oc_sum_add(&tally->sum[OC_SUM_POTENTIAL2], potential * potential);
        }
    }
}

/* Sums the chain rule's residual R_A = A(end) - A(start) - dt (Ubar + D vbar) of (5.3), and the
 * work dt q vbar.Ebar of (4.30). */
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

/* Moves x (4.23b) and v (4.23d) to the new level, and sums the kinetic energy (4.5). */
static void accept(oc_block *block, oc_tally *tally) {
    oc_particles *p = block->particles;
    for (size_t i = 0, at = block->first; i < block->orbits.count; i++, at++) {
        diagnose(block, i, tally);
        if (block->scheme->split) oc_tally_crossings(block, i, tally);
        double u[3], change[3];
        oc_kick(block, i, at, u, change);
        for (int a = 0; a < 3; a++) {
            p->x[a][at] += block->shift[a][i];
            p->v[a][at] = u[a] += change[a];
        }
        /* The next step's first guess is that u changes by as much again. */
        const double mean_gamma = oc_mean_gamma(block->per_c2, u, change);
        for (int a = 0; a < 3; a++) p->vbar[a][at] = (u[a] + change[a] / 2) / mean_gamma;
        oc_sum_add(&tally->sum[OC_SUM_KINETIC],
                   p->m[at] * oc_norm2(u) / (oc_gamma(block->per_c2, u) + 1));
        oc_particles_locate(p, block->scheme, at);
    }
}

const oc_push_loops oc_push_reference = {
    .form_orbits = form_orbits, .push = push, .accept = accept};
