/* The linear spline's gather, with a lane for each orbit. The fields in a vector of cells become
 * polynomials in the distance from each centre, and an orbit picks those of its own cell. */
#include "linear.h"

typedef struct {
    lanes term[3][CORNERS]; /* of each component, with a lane for each cell */
} polynomials;

typedef struct {
    polynomials grad_phi, a_old, a_new, u;
} cell_fields;

static void fit(const double *field, const corner_places *places, polynomials *out) {
    lanes value[CORNERS][3];
    /* Sorted orbits go on along z, and the two rows at the upper y are not in the cache yet. */
    enum { LINE = 8, AHEAD = 8 * LINE };
    UNROLL
    for (int i = 0; i < 3 * LANES; i += LINE) {
        __builtin_prefetch(field + places->at[2][0] + AHEAD + i);
        __builtin_prefetch(field + places->at[6][0] + AHEAD + i);
    }
    UNROLL
    for (int c = 0; c < CORNERS; c++) lanes_load_nodes(field, places->at[c], value[c]);
    UNROLL
    for (int l = 0; l < 3; l++) {
        UNROLL
        for (int a = 0; a < 3; a++) {
            UNROLL
            for (int c = 0; c < CORNERS; c++) {
                if (c & bit_of_axis[a]) continue;
                const lanes rise = value[c + bit_of_axis[a]][l] - value[c][l];
                value[c][l] += 0.5 * rise;
                value[c + bit_of_axis[a]][l] = rise;
            }
        }
        UNROLL
        for (int t = 0; t < CORNERS; t++) out->term[l][t] = value[t][l];
    }
}

static void fit_cells(const oc_node_fields *fields, const corner_places *places, cell_fields *out) {
    fit(fields->grad_phi, places, &out->grad_phi);
    fit(fields->a_old, places, &out->a_old);
    fit(fields->a_new, places, &out->a_new);
    if (fields->u) fit(fields->u, places, &out->u);
}

/* Gives each lane the polynomial of its own cell, for component l. If `picks` is NULL, the lanes
 * already match the cells one for one. */
INLINE void take(const polynomials *from, int l, const lane_picks *picks, lanes term[CORNERS]) {
    UNROLL
    for (int t = 0; t < CORNERS; t++)
        term[t] = picks ? lanes_pick(&from->term[l][t], *picks) : from->term[l][t];
}

INLINE lanes evaluate(const lanes term[CORNERS], const lanes at[3]) {
    const lanes low = (term[0] + at[2] * term[1]) + at[1] * (term[2] + at[2] * term[3]);
    const lanes high = (term[4] + at[2] * term[5]) + at[1] * (term[6] + at[2] * term[7]);
    return low + at[0] * high;
}

/* The means over a piece of each term of a polynomial, and of t times that term, where x = middle +
 * t span and |t| < 1/2. Odd powers of t have the mean 0, and t^2 has the mean 1/12. No derivative
 * has the term x y z, so that term needs only `whole`. */
typedef struct {
    lanes whole[CORNERS], times_t[CORNERS];
} moments;

INLINE void find_moments(const pieces *p, moments *m) {
    UNROLL
    for (int a = 0; a < 3; a++) {
        m->whole[bit_of_axis[a]] = p->middle[a];
        m->times_t[bit_of_axis[a]] = p->span[a] * (1. / 12);
    }
    UNROLL
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3, first = bit_of_axis[a], second = bit_of_axis[b];
        m->whole[first + second] = p->middle[a] * p->middle[b] + m->times_t[first] * p->span[b];
        m->times_t[first + second] =
            m->times_t[first] * p->middle[b] + m->times_t[second] * p->middle[a];
    }
    m->whole[7] = m->whole[6] * p->middle[2] + m->times_t[6] * p->span[2];
}

INLINE void store_means(const polynomials *field, const lane_picks *picks, const moments *m,
                        oc_batch_vectors out, size_t first) {
    UNROLL
    for (int l = 0; l < 3; l++) {
        lanes term[CORNERS];
        take(field, l, picks, term);
        UNROLL
        for (int t = 1; t < CORNERS; t++) term[0] += term[t] * m->whole[t];
        lanes_store(out[l] + first, term[0]);
    }
}

/* The mean gradient of (1 - s) old + s new. The derivative of a term along an axis is the term
 * without that axis. */
INLINE void find_gradient(const lanes old[CORNERS], const lanes new[CORNERS], const pieces *p,
                          const moments *m, lanes gradient[3]) {
    lanes level[CORNERS], slope[CORNERS]; /* in t */
    UNROLL
    for (int t = 1; t < CORNERS; t++) {
        level[t] = old[t] + p->s * (new[t] - old[t]);
        slope[t] = p->length * (new[t] - old[t]);
    }
    UNROLL
    for (int a = 0; a < 3; a++) {
        gradient[a] = level[bit_of_axis[a]];
        UNROLL
        for (int t = 1; t < CORNERS; t++) {
            if (t & bit_of_axis[a]) continue;
            gradient[a] += level[t + bit_of_axis[a]] * m->whole[t];
            gradient[a] += slope[t + bit_of_axis[a]] * m->times_t[t];
        }
    }
}

/* A vector of orbits. A is evaluated at their two ends, and D is multiplied by their velocities and
 * shifts. */
typedef struct {
    lanes start[3], end[3], velocity[3], shift[3];
} motion;

/* Stores A at one point, and gives the polynomial A.v. */
INLINE void store_potential(const polynomials *a, const lane_picks *picks, const lanes at[3],
                            const lanes velocity[3], oc_batch_vectors out, size_t first,
                            lanes along_v[CORNERS]) {
    UNROLL
    for (int l = 0; l < 3; l++) {
        lanes term[CORNERS];
        take(a, l, picks, term);
        lanes_store(out[l] + first, evaluate(term, at));
        UNROLL
        for (int t = 1; t < CORNERS; t++) {
            along_v[t] = l ? along_v[t] + term[t] * velocity[l] : term[t] * velocity[l];
        }
    }
}

/* Stores A at both ends of the orbits, and D^T v. The push needs no more of D than that, and it is
 * the gradient of the one polynomial A.v. */
INLINE void gather_potential(const cell_fields *cells, const lane_picks *picks, const pieces *p,
                             const moments *m, const motion *orbit, oc_gathered *out,
                             size_t first) {
    lanes old[CORNERS], new[CORNERS], d[3];
    store_potential(&cells->a_old, picks, orbit->start, orbit->velocity, out->a_start, first, old);
    store_potential(&cells->a_new, picks, orbit->end, orbit->velocity, out->a_end, first, new);
    find_gradient(old, new, p, m, d);
    for (int a = 0; a < 3; a++) lanes_store(out->d_velocity[a] + first, d[a]);
}

/* Stores A at both ends of the orbits, D^T v, and the terms of the chain rule, which need all of
 * D. */
INLINE void gather_potential_and_chain(const cell_fields *cells, const lane_picks *picks,
                                       const pieces *p, const moments *m, const motion *orbit,
                                       oc_gathered *out, size_t first) {
    lanes d_velocity[3];
    UNROLL
    for (int l = 0; l < 3; l++) {
        lanes old[CORNERS], new[CORNERS], d[3];
        take(&cells->a_old, l, picks, old);
        take(&cells->a_new, l, picks, new);
        lanes_store(out->a_start[l] + first, evaluate(old, orbit->start));
        lanes_store(out->a_end[l] + first, evaluate(new, orbit->end));
        find_gradient(old, new, p, m, d);
        lanes_store(out->d_shift[l] + first,
                    d[0] * orbit->shift[0] + d[1] * orbit->shift[1] + d[2] * orbit->shift[2]);
        UNROLL
        for (int a = 0; a < 3; a++)
            d_velocity[a] =
                l ? d_velocity[a] + d[a] * orbit->velocity[l] : d[a] * orbit->velocity[l];
    }
    for (int a = 0; a < 3; a++) lanes_store(out->d_velocity[a] + first, d_velocity[a]);
    store_means(&cells->u, picks, m, out->u, first);
}

/* Stores the integrals as means over the pieces. */
INLINE void gather_pieces(const cell_fields *cells, const lane_picks *picks, const pieces *p,
                          const motion *orbit, bool chain, oc_gathered *out, size_t first) {
    moments m;
    find_moments(p, &m);
    if (chain)
        gather_potential_and_chain(cells, picks, p, &m, orbit, out, first);
    else
        gather_potential(cells, picks, p, &m, orbit, out, first);
    store_means(&cells->grad_phi, picks, &m, out->grad_phi, first);
}

/* Gathers for one vector of orbits, as if each stayed in its cell, and returns those that leave it.
 * Their lanes, and those of later runs, are written again afterwards. */
INLINE lane_set gather_vector(const oc_orbits *orbits, size_t first, const lane_picks *picks,
                              const cell_fields *cells, bool chain, oc_gathered *out) {
    motion orbit;
    const pieces p = whole_orbits(orbits, first, orbit.start);
    UNROLL
    for (int a = 0; a < 3; a++) {
        orbit.shift[a] = p.span[a];
        orbit.end[a] = orbit.start[a] + p.span[a];
        orbit.velocity[a] = lanes_load(orbits->velocity[a] + first);
    }
    const lane_set leavers = find_leavers(orbit.start, p.span);
    FORGET_TARGET(cells);
    gather_pieces(cells, picks, &p, &orbit, chain, out, first);
    return leavers;
}

enum { INTEGRALS = 4 }; /* the last two only with the chain rule */

INLINE double *integral(oc_gathered *results, int which, int l) {
    double *const all[INTEGRALS] = {results->grad_phi[l], results->d_velocity[l], results->u[l],
                                    results->d_shift[l]};
    return all[which];
}

/* Gathers again, piece by piece, for the listed orbits that leave their cells. It keeps A at their
 * starts, which gather_vector() has stored correctly. */
INLINE void gather_leavers(const oc_scheme *scheme, const oc_orbits *orbits, const int32_t *listed,
                           size_t count, const oc_node_fields *fields, bool chain,
                           oc_gathered *out) {
    const int integrals = chain ? INTEGRALS : INTEGRALS - 2;
    walks w = walks_begin(orbits, listed, count);
    motion orbit = {.start = {{0}}};
    for (int a = 0; a < 3; a++) {
        orbit.shift[a] = w.shift[a];
        orbit.velocity[a] = walks_collect(&w, orbits->velocity[a]);
    }
    _Alignas(64) oc_gathered means;
    lanes sum[INTEGRALS][3] = {{{0}}};
    for (int l = 0; l < 3; l++) lanes_store(means.a_end[l], (lanes){0});
    pieces p;
    for (corner_places places; walks_next(scheme->n, &w, &p, &places);) {
        cell_fields cells;
        fit_cells(fields, &places, &cells);
        /* This counts only in the last round and the second lanes, which are in the last cell. */
        for (int a = 0; a < 3; a++) orbit.end[a] = walks_position(&w, w.cell, a, lanes_all(1));
        gather_pieces(&cells, NULL, &p, &orbit, chain, &means, 0);
        for (int k = 0; k < integrals; k++)
            for (int l = 0; l < 3; l++) sum[k][l] += p.length * lanes_load(integral(&means, k, l));
    }
    for (size_t lane = 0; lane < LANES && lane < 2 * count; lane += 2)
        for (int l = 0; l < 3; l++) {
            out->a_end[l][w.orbit[lane]] = means.a_end[l][lane + 1];
            for (int k = 0; k < integrals; k++)
                integral(out, k, l)[w.orbit[lane]] = sum[k][l][lane] + sum[k][l][lane + 1];
        }
}

INLINE void gather(const oc_scheme *scheme, const oc_orbits *orbits, const oc_node_fields *fields,
                   bool chain, oc_gathered *out) {
    const oc_orbits batch = *orbits;
    runs found;
    int32_t leaver[OC_BATCH_ROOM];
    size_t leavers = 0, vectors = 0;
    find_runs(scheme, orbits, true, &found);
    for (size_t first = 0; first < found.count; first += LANES) {
        cell_fields cells;
        fit_cells(fields, &found.places[first / LANES], &cells);
        const size_t end = (size_t)found.begin[first + LANES];
        for (size_t i = (size_t)found.begin[first]; i < end; i += LANES) {
            prefetch_upcoming(&batch, &vectors);
            const lane_picks picks = lanes_picks(found.run_of + i);
            const lane_set leaving = gather_vector(&batch, i, &picks, &cells, chain, out);
            leavers += lanes_list(leaving & lanes_first(end - i), i, leaver + leavers);
        }
    }
    for (size_t k = 0; k < leavers; k += WALKERS)
        gather_leavers(scheme, orbits, leaver + k, leavers - k, fields, chain, out);
}

void OC_AT_LEVEL(oc_linear_gather)(const oc_scheme *scheme, const oc_orbits *orbits,
                                   const oc_node_fields *fields, oc_gathered *out) {
    if (fields->u)
        gather(scheme, orbits, fields, true, out);
    else
        gather(scheme, orbits, fields, false, out);
}
