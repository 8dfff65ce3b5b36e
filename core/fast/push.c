/* The particle loops of method/push.h, a vector of particles at a time. They run on into the
 * padding after the last particle, which adds zero to every sum. */
#include "method/push.h"

#include "lanes.h"

static void add(oc_tally *tally, oc_sum_name name, lanes terms) {
    oc_sum_add(&tally->sum[name], lanes_sum(terms));
}

static void form_orbits(oc_block *block, oc_tally *tally) {
    const oc_orbits orbits = block->orbits;
    double scale[3];
    for (int a = 0; a < 3; a++) scale[a] = block->dt * block->per_spacing[a];
    lanes longest = {0}, gross = {0};
    for (size_t i = 0; i < orbits.count; i += LANES) {
        lanes speed[3];
        UNROLL
        for (int a = 0; a < 3; a++) {
            const lanes vbar = lanes_load(orbits.velocity[a] + i);
            lanes_store(block->shift[a] + i, scale[a] * vbar);
            speed[a] = lanes_abs(vbar);
        }
        if (!tally) continue;
        longest = lanes_max(longest, lanes_max(lanes_max(scale[0] * speed[0], scale[1] * speed[1]),
                                               scale[2] * speed[2]));
        gross += lanes_abs(lanes_load(orbits.charge + i)) * (speed[0] + speed[1] + speed[2]);
    }
    if (!tally) return;
    add(tally, OC_SUM_GROSS_CURRENT, gross);
    /* A vector maximum can drop a NaN; the sum cannot. */
    const double reach = isfinite(lanes_sum(gross)) ? lanes_largest(longest) : NAN;
    tally->longest_shift = oc_max(tally->longest_shift, reach);
}

/* oc_velocity_change(), a vector at a time. */
INLINE lanes velocity_change(const oc_block *block, int a, size_t i, lanes q_over_m) {
    const oc_gathered *g = &block->gathered;
    const lanes force =
        block->per_spacing[a] * lanes_load(g->d_velocity[a] + i) - lanes_load(g->grad_phi[a] + i);
    return q_over_m *
           (block->dt * force - (lanes_load(g->a_end[a] + i) - lanes_load(g->a_start[a] + i)));
}

/* Gamma after `kicks` times this step's change of u. */
INLINE lanes gamma_after(const oc_block *block, size_t i, lanes q_over_m, double kicks) {
    lanes u2 = {0};
    UNROLL
    for (int a = 0; a < 3; a++) {
        lanes u = lanes_load(block->particles->v[a] + block->first + i);
        if (kicks > 0) u += kicks * velocity_change(block, a, i, q_over_m);
        u2 += u * u;
    }
    return lanes_sqrt(1 + block->per_c2 * u2);
}

/* Finds the next iterate of vbar. `relativistic` is a constant in each copy of this loop and of
 * accelerate(), so that the paper's nonrelativistic scheme pays nothing for it. */
INLINE void push_as(bool relativistic, oc_block *block, oc_tally *tally) {
    const oc_particles p = *block->particles;
    const size_t count = block->orbits.count, first = block->first;
    lanes change2 = {0}, old2 = {0}, new2 = {0}, potential2 = {0};
    lanes q_over_m2 = {0}, q2_over_m = {0};
    /* Backwards, as the last of the gathered fields are still in the first cache. */
    for (size_t vector = (count + LANES - 1) / LANES; vector-- > 0;) {
        const size_t i = vector * LANES, at = first + i;
        const lanes q_over_m = lanes_load(p.q + at) / lanes_load(p.m + at);
        const lanes gamma = relativistic ? gamma_after(block, i, q_over_m, 0) : lanes_all(1);
        const lanes per_gamma = 1 / gamma,
                    per_mean =
                        relativistic ? 2 / (gamma + gamma_after(block, i, q_over_m, 1)) : gamma;
        const lanes q_over_inertia = per_mean * q_over_m;
        q_over_m2 += q_over_inertia * q_over_inertia;
        q2_over_m += lanes_load(p.q + at) * q_over_inertia;
        UNROLL
        for (int a = 0; a < 3; a++) {
            const lanes u = lanes_load(p.v[a] + at), v = per_gamma * u;
            const lanes kick = velocity_change(block, a, i, q_over_m),
                        vbar = per_mean * (u + 0.5 * kick);
            const lanes before = 2 * lanes_load(p.vbar[a] + at) - v,
                        after = relativistic ? 2 * vbar - v : v + kick;
            const lanes potential = q_over_inertia * lanes_load(block->gathered.a_end[a] + i);
            lanes_store(p.vbar[a] + at, vbar);
            change2 += (after - before) * (after - before);
            old2 += before * before;
            new2 += after * after;
            potential2 += potential * potential;
        }
    }
    add(tally, OC_SUM_V_CHANGE2, change2);
    add(tally, OC_SUM_V_OLD2, old2);
    add(tally, OC_SUM_V_NEW2, new2);
    add(tally, OC_SUM_POTENTIAL2, potential2);
    if (!relativistic) return;
    add(tally, OC_SUM_Q_OVER_M2, q_over_m2);
    add(tally, OC_SUM_Q2_OVER_M, q2_over_m);
}

static void push(oc_block *block, oc_tally *tally) {
    if (block->per_c2 > 0)
        push_as(true, block, tally);
    else
        push_as(false, block, tally);
}

/* Sums the chain rule's residual R_A = A(end) - A(start) - dt (Ubar + D vbar), and the work dt q
 * vbar.Ebar. */
static void diagnose(const oc_block *block, oc_tally *tally) {
    const oc_gathered *g = &block->gathered;
    lanes chain2 = {0}, norms = {0}, largest = {0}, left2 = {0}, right2 = {0};
    lanes defect = {0}, work = {0};
    for (size_t i = 0; i < block->orbits.count; i += LANES) {
        lanes norm2 = {0};
        UNROLL
        for (int a = 0; a < 3; a++) {
            const lanes u = lanes_load(g->u[a] + i);
            const lanes left = lanes_load(g->a_end[a] + i) - lanes_load(g->a_start[a] + i);
            const lanes right = block->dt * u + lanes_load(g->d_shift[a] + i);
            const lanes current =
                lanes_load(block->orbits.charge + i) * lanes_load(block->orbits.velocity[a] + i);
            norm2 += (left - right) * (left - right);
            left2 += left * left;
            right2 += right * right;
            defect -= current * (left - right);
            work -= current * (lanes_load(g->grad_phi[a] + i) + u);
        }
        chain2 += norm2;
        norms += lanes_sqrt(norm2);
        largest = lanes_max(largest, norm2);
    }
    add(tally, OC_SUM_CHAIN2, chain2);
    add(tally, OC_SUM_CHAIN_NORM, norms);
    add(tally, OC_SUM_CHAIN_LEFT2, left2);
    add(tally, OC_SUM_CHAIN_RIGHT2, right2);
    add(tally, OC_SUM_CHAIN_WORK, defect);
    add(tally, OC_SUM_WORK, block->dt * work);
    tally->chain_max_norm = oc_max(tally->chain_max_norm, sqrt(lanes_largest(largest)));
}

static void move(oc_block *block, oc_tally *tally) {
    const int degree = block->scheme->degree;
    for (size_t i = 0; i < block->orbits.count; i += LANES) {
        lanes end[3], cells_moved = {0};
        UNROLL
        for (int a = 0; a < 3; a++) {
            const lanes start = lanes_load(block->orbits.start[a] + i);
            end[a] = start + lanes_load(block->shift[a] + i);
            cells_moved +=
                lanes_abs(lanes_knot_cell(degree, end[a]) - lanes_knot_cell(degree, start));
        }
        const lane_set movers = lanes_below((lanes){0}, cells_moved);
        for (lane_set left = block->scheme->split ? movers : 0; left;)
            oc_tally_crossings(block, i + lanes_take(&left), tally);
        for (int a = 0; a < 3; a++) lanes_store(block->particles->x[a] + block->first + i, end[a]);
        for (lane_set left = movers; left;)
            oc_particles_locate(block->particles, block->scheme,
                                block->first + i + lanes_take(&left));
    }
}

INLINE void accelerate(bool relativistic, oc_block *block, oc_tally *tally) {
    const oc_particles p = *block->particles;
    const size_t count = block->orbits.count, first = block->first;
    lanes kinetic = {0};
    for (size_t i = 0, at = first; i < count; i += LANES, at += LANES) {
        const lanes m = lanes_load(p.m + at), q_over_m = lanes_load(p.q + at) / m;
        const lanes gamma = relativistic ? gamma_after(block, i, q_over_m, 1) : lanes_all(1);
        const lanes per_mean =
            relativistic ? 2 / (gamma + gamma_after(block, i, q_over_m, 2)) : gamma;
        lanes v2 = {0};
        UNROLL
        for (int a = 0; a < 3; a++) {
            const lanes kick = velocity_change(block, a, i, q_over_m);
            const lanes v = lanes_load(p.v[a] + at) + kick;
            lanes_store(p.v[a] + at, v);
            lanes_store(p.vbar[a] + at,
                        per_mean * (v + 0.5 * kick)); /* from v^{n+2} = 2 v^{n+1} - v^n */
            v2 += v * v;
        }
        kinetic += m * v2 * (2 / (gamma + 1));
        /* Short plain sums between the compensated ones keep the energy good to an ulp. */
        if ((i / LANES) % 8 == 7 || i + LANES >= count) {
            add(tally, OC_SUM_KINETIC, 0.5 * kinetic);
            kinetic = (lanes){0};
        }
    }
}

static void accept(oc_block *block, oc_tally *tally) {
    diagnose(block, tally);
    move(block, tally);
    if (block->per_c2 > 0)
        accelerate(true, block, tally);
    else
        accelerate(false, block, tally);
}

const oc_push_loops OC_AT_LEVEL(oc_push) = {
    .form_orbits = form_orbits, .push = push, .accept = accept};
