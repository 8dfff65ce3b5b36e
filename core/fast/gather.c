/* The fast gather. It turns each cell's fields into polynomials, so that an orbit integral is a sum
 * over moments. */
#include "samples.h"

typedef struct {
    triple grad_phi[TERMS], a_old[TERMS], a_new[TERMS], u[TERMS];
} polynomials;

typedef struct {
    lanes grad_phi[3], d_velocity[3], u[3], d_shift[3];
} integrals;

static void fit(const double *field, const size_t place[TERMS], triple terms[TERMS]) {
    UNROLL_OUTER
    for (int t = 0; t < TERMS; t++) memcpy(&terms[t], field + place[t], sizeof *terms);
    change_basis(terms, true);
}

static void fit_cell(const oc_scheme *scheme, const int cell[3], const oc_node_fields *fields,
                     polynomials *out) {
    size_t place[TERMS];
    stencil_places(scheme, cell, place);
    fit(fields->grad_phi, place, out->grad_phi);
    fit(fields->a_old, place, out->a_old);
    fit(fields->a_new, place, out->a_new);
    if (fields->u) fit(fields->u, place, out->u);
}

/* Evaluates a cell's polynomial field at the points `at`, by Horner's rule along z, then y, then
 * x. */
INLINE void evaluate(const triple terms[TERMS], const lanes at[3], lanes value[3]) {
    for (int l = 0; l < 3; l++) value[l] = (lanes){0};
    UNROLL_OUTER
    for (int i = WIDTH - 1; i >= 0; i--) {
        UNROLL
        for (int l = 0; l < 3; l++) {
            lanes plane = {0};
            UNROLL
            for (int j = SIDE - 1; j >= 0; j--) {
                const triple *row = terms + (ptrdiff_t)(i * PLANE + j * SIDE);
                lanes sum = lanes_all(row[SIDE - 1][l]);
                UNROLL
                for (int k = SIDE - 2; k >= 0; k--) sum = sum * at[2] + row[k][l];
                plane = j == SIDE - 1 ? sum : plane * at[1] + sum;
            }
            value[l] = value[l] * at[0] + plane;
        }
    }
}

/* One term x^i y^j z^k of a polynomial. Its derivative along an axis is its power on that axis
 * times a lower term. */
typedef struct {
    int t, power[3];
} term;

static const int lower_by[3] = {PLANE, SIDE, 1};

INLINE lanes dot(const triple *coefficient, const lanes v[3]) {
    return (*coefficient)[0] * v[0] + (*coefficient)[1] * v[1] + (*coefficient)[2] * v[2];
}

INLINE void add_force_term(const polynomials *c, term m, const lanes *whole, const lanes *late,
                           const lanes velocity[3], integrals *sums) {
    const lanes old = dot(&c->a_old[m.t], velocity), gain = dot(&c->a_new[m.t], velocity) - old;
    UNROLL
    for (int a = 0; a < 3; a++) {
        sums->grad_phi[a] += c->grad_phi[m.t][a] * whole[m.t];
        const int lower = m.t - lower_by[a];
        if (m.power[a])
            sums->d_velocity[a] += (double)m.power[a] * (old * whole[lower] + gain * late[lower]);
    }
}

INLINE void add_chain_term(const polynomials *c, term m, const lanes *whole, const lanes *late,
                           const lanes shift[3], integrals *sums) {
    lanes along_whole = {0}, along_late = {0};
    UNROLL
    for (int a = 0; a < AXES; a++)
        if (m.power[a]) {
            along_whole += (double)m.power[a] * shift[a] * whole[m.t - lower_by[a]];
            along_late += (double)m.power[a] * shift[a] * late[m.t - lower_by[a]];
        }
    UNROLL
    for (int l = 0; l < 3; l++) {
        sums->u[l] += c->u[m.t][l] * whole[m.t];
        sums->d_shift[l] +=
            c->a_old[m.t][l] * (along_whole - along_late) + c->a_new[m.t][l] * along_late;
    }
}

INLINE void add_terms(const polynomials *c, const lanes *whole, const lanes *late,
                      const lanes vector[3], bool chain, integrals *sums) {
    UNROLL_OUTER
    for (int i = 0; i < WIDTH; i++) {
        UNROLL
        for (int j = 0; j < SIDE; j++) {
            UNROLL
            for (int k = 0; k < SIDE; k++) {
                const term m = {i * PLANE + j * SIDE + k, {i, j, k}};
                if (chain)
                    add_chain_term(c, m, whole, late, vector, sums);
                else
                    add_force_term(c, m, whole, late, vector, sums);
            }
        }
    }
}

INLINE void add_integrals(const polynomials *c, const samples *p, int points,
                          const lanes velocity[3], const lanes shift[3], bool chain,
                          integrals *sums) {
    lanes whole[TERMS], late[TERMS];
    FORGET_TARGET(c);
    integrate(p, points, whole, late);
    add_terms(c, whole, late, velocity, false, sums);
    FORGET_TARGET(c);
    if (chain) add_terms(c, whole, late, shift, true, sums);
}

INLINE void store(oc_batch_vectors to, size_t first, const lanes value[3]) {
    for (int l = 0; l < 3; l++) lanes_store(to[l] + first, value[l]);
}

INLINE void store_total(oc_batch_vectors to, size_t i, const lanes value[3]) {
    const triple total = lanes_sum_each(value[0], value[1], value[2]);
    for (int l = 0; l < 3; l++) to[l][i] = total[l];
}

/* Gathers for one bundle of orbits, and writes every lane. The lanes of orbits that leave the cell,
 * and of later runs, are written again afterwards. */
INLINE void gather_bundle(const oc_scheme *scheme, const oc_orbits *orbits, const bundle *b,
                          const polynomials *c, bool chain, oc_gathered *out) {
    lanes velocity[3], end[3], value[3];
    FORGET_TARGET(c);
    for (int a = 0; a < AXES; a++) end[a] = b->start[a] + b->shift[a];
    evaluate(c->a_old, b->start, value);
    store(out->a_start, b->first, value);
    evaluate(c->a_new, end, value);
    store(out->a_end, b->first, value);

    samples p;
    integrals sums = {0};
    for (int l = 0; l < 3; l++) velocity[l] = lanes_load(orbits->velocity[l] + b->first);
    sample_bundle(&scheme->exact, b, &p);
    add_integrals(c, &p, POINTS, velocity, b->shift, chain, &sums);
    store(out->grad_phi, b->first, sums.grad_phi);
    store(out->d_velocity, b->first, sums.d_velocity);
    if (chain) store(out->u, b->first, sums.u);
    if (chain) store(out->d_shift, b->first, sums.d_shift);
}

static void gather_leaver(const oc_scheme *scheme, const oc_orbits *orbits, size_t i,
                          const oc_node_fields *fields, const int home[3],
                          const polynomials *at_home, oc_gathered *out) {
    const oc_orbit orbit = leaver_orbit(scheme, orbits, i);
    lanes velocity[3], shift[3], end[3], value[3];
    for (int a = 0; a < 3; a++) {
        velocity[a] = lanes_all(orbits->velocity[a][i]);
        shift[a] = lanes_all(orbit.shift[a]);
    }
    integrals sums = {0};
    polynomials away;
    const polynomials *c = at_home;
    oc_segment segment;
    oc_walk walk = oc_walk_begin(DEGREE, &orbit);
    while (oc_walk_next(&walk, &segment)) {
        c = same_cell(segment.cell, home) ? at_home : &away;
        if (c == &away) fit_cell(scheme, segment.cell, fields, &away);
        for (oc_points points = oc_segment_points(scheme, &segment); points.first < points.last;) {
            samples p;
            sample_segment(scheme, &orbit, segment.cell, &points, &p);
            add_integrals(c, &p, 1, velocity, shift, fields->u != NULL, &sums);
        }
    }
    for (int a = 0; a < AXES; a++) end[a] = position_in_cell(&orbit, walk.cell, a, lanes_all(1));
    evaluate(c->a_new, end, value);
    for (int l = 0; l < 3; l++) out->a_end[l][i] = value[l][0];
    store_total(out->grad_phi, i, sums.grad_phi);
    store_total(out->d_velocity, i, sums.d_velocity);
    if (fields->u) store_total(out->u, i, sums.u);
    if (fields->u) store_total(out->d_shift, i, sums.d_shift);
}

void OC_VARIANT(oc_gather, OC_DEGREE,
                OC_DIMENSIONS)(const oc_scheme *scheme, const oc_orbits *orbits,
                               const oc_node_fields *fields, oc_gathered *out) {
    batch_runs found;
    find_runs(scheme, orbits, &found);
    size_t leaver = set_next(found.leavers, 0), vectors = 0;
    for (run r = {0}; r.end < orbits->count;) {
        polynomials c;
        r = run_from(&found, r.end);
        fit_cell(scheme, r.cell, fields, &c);
        for (size_t i = r.begin; i < r.end; i += LANES) {
            bundle b;
            prefetch_upcoming(orbits, &vectors);
            load_bundle(orbits, &r, i, &b);
            gather_bundle(scheme, orbits, &b, &c, fields->u != NULL, out);
        }
        for (; leaver < r.end; leaver = set_next(found.leavers, leaver + 1))
            gather_leaver(scheme, orbits, leaver, fields, r.cell, &c, out);
    }
}
