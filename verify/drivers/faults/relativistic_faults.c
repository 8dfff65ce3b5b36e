/* Faults that show only in a relativistic run. */
#include "drivers/faults/fault.h"

typedef double mean_rule(double per_c2, const double u[3], const double change[3], int a);

/* A push that finds vbar by a wrong rule, `mean`. The iteration converges as well as ever, to the
 * wrong orbit. */
static void push_with(oc_block *block, oc_tally *tally, mean_rule *mean) {
    oc_batch_vectors earlier = {{0}};
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; i < block->orbits.count; i++)
            earlier[a][i] = block->orbits.velocity[a][i];
    const oc_sum before = tally->sum[OC_SUM_V_CHANGE2];
    sound_loops()->push(block, tally);
    if (block->per_c2 == 0) return;
    tally->sum[OC_SUM_V_CHANGE2] = before;
    for (size_t i = 0, at = block->first; i < block->orbits.count; i++, at++) {
        double u[3], change[3];
        oc_kick(block, i, at, u, change);
        for (int a = 0; a < 3; a++) {
            const double vbar = block->particles->vbar[a][at] = mean(block->per_c2, u, change, a);
            oc_sum_add(&tally->sum[OC_SUM_V_CHANGE2], 4 * pow(vbar - earlier[a][i], 2));
        }
    }
}

static double velocity_at(double per_c2, const double u[3], const double change[3], double s,
                          int a) {
    const double now[3] = {u[0] + s * change[0], u[1] + s * change[1], u[2] + s * change[2]};
    return now[a] / oc_gamma(per_c2, now);
}

static double of_velocities(double per_c2, const double u[3], const double change[3], int a) {
    return (velocity_at(per_c2, u, change, 0, a) + velocity_at(per_c2, u, change, 1, a)) / 2;
}

static double at_mean_u(double per_c2, const double u[3], const double change[3], int a) {
    return velocity_at(per_c2, u, change, 0.5, a);
}

static void average_velocities(oc_block *block, oc_tally *tally) {
    push_with(block, tally, of_velocities);
}

static void take_gamma_of_mean(oc_block *block, oc_tally *tally) {
    push_with(block, tally, at_mean_u);
}

static void subtract_rest_energy(oc_block *block, oc_tally *tally) {
    const oc_sum before = tally->sum[OC_SUM_KINETIC];
    sound_loops()->accept(block, tally);
    if (block->per_c2 == 0) return;
    tally->sum[OC_SUM_KINETIC] = before;
    for (size_t at = block->first; at < block->first + block->orbits.count; at++) {
        double u[3];
        oc_particles_u(block->particles, at, u);
        oc_sum_add(&tally->sum[OC_SUM_KINETIC],
                   block->particles->m[at] * (oc_gamma(block->per_c2, u) - 1) / block->per_c2);
    }
}

static void with_unit_c(oc_block *block, oc_tally *tally, void (*loop)(oc_block *, oc_tally *)) {
    const double per_c2 = block->per_c2;
    block->per_c2 = per_c2 > 0;
    loop(block, tally);
    block->per_c2 = per_c2;
}

static void push_with_unit_c(oc_block *block, oc_tally *tally) {
    with_unit_c(block, tally, sound_loops()->push);
}

static void accept_with_unit_c(oc_block *block, oc_tally *tally) {
    with_unit_c(block, tally, sound_loops()->accept);
}

/* A push that tallies the rest mass in place of gamma m, so that the floor of convergence grows
 * with gamma. */
static void tally_rest_mass(oc_block *block, oc_tally *tally) {
    const oc_tally before = *tally;
    sound_loops()->push(block, tally);
    tally->sum[OC_SUM_Q_OVER_M2] = before.sum[OC_SUM_Q_OVER_M2];
    tally->sum[OC_SUM_Q2_OVER_M] = before.sum[OC_SUM_Q2_OVER_M];
    for (size_t i = 0; i < block->orbits.count; i++)
        oc_tally_inertia(block, block->first + i, 1, tally);
}

const fault relativistic_faults[] = {
    {.name = "vbar as the mean of the two velocities",
     .degree = 2,
     .catcher = "step",
     .loops.push = average_velocities},
    {.name = "gamma of the mean u for the mean gamma",
     .degree = 3,
     .catcher = "step",
     .loops.push = take_gamma_of_mean},
    {.name = "K found by subtracting the rest energy",
     .degree = 1,
     .catcher = "relativity",
     .loops.accept = subtract_rest_energy},
    {.name = "c taken for 1 in gamma",
     .degree = 4,
     .catcher = "step",
     .loops = {.push = push_with_unit_c, .accept = accept_with_unit_c}},
    {.name = "at large gamma it stops early and says it converged",
     .degree = 2,
     .catcher = "step",
     .loops.push = tally_rest_mass},
    {0}};
