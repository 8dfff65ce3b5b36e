/* Quadrature points, in the coordinates of a cell's polynomial (see cell.h). Most orbits stay in
 * their knot cell, and take one lane each. An orbit that leaves its cell is done segment by
 * segment, with one lane per point. */
#ifndef OC_SAMPLES_H
#define OC_SAMPLES_H

#include "runs.h"

enum { POINTS = OC_EXACT_POINTS(DEGREE) };

typedef struct {
    lanes at[3][POINTS], weight[POINTS], s[POINTS];
} samples;

/* One vector of a run's orbits, measured from the centre of their cell. Its last lanes may lie past
 * the end of the run. */
typedef struct {
    size_t first;
    lanes start[3], shift[3];
} bundle;

INLINE void load_bundle(const oc_orbits *orbits, const run *r, size_t first, bundle *b) {
    b->first = first;
    UNROLL
    for (int a = 0; a < AXES; a++) {
        b->start[a] = lanes_load(orbits->start[a] + first) - r->centre[a];
        b->shift[a] = lanes_load(orbits->shift[a] + first);
    }
}

INLINE void sample_bundle(const oc_gauss_rule *rule, const bundle *b, samples *out) {
    UNROLL
    for (int q = 0; q < POINTS; q++) {
        out->s[q] = lanes_all(rule->node[q]);
        out->weight[q] = lanes_all(rule->weight[q]);
        for (int a = 0; a < AXES; a++) out->at[a][q] = b->start[a] + out->s[q] * b->shift[a];
    }
}

/* Orbit i of the batch, ready to be split. Along an axis that the shape ignores it gets no shift,
 * since knots there change nothing unless the rule is too short. */
INLINE oc_orbit leaver_orbit(const oc_scheme *scheme, const oc_orbits *orbits, size_t i) {
    oc_orbit orbit = oc_orbit_at(orbits, i);
    for (int a = AXES; a < 3 && scheme->rule.points >= POINTS; a++) orbit.shift[a] = 0;
    return orbit;
}

INLINE lanes position_in_cell(const oc_orbit *orbit, const int cell[3], int a, lanes s) {
    return (orbit->start[a] - (oc_knot(DEGREE, cell[a]) + 0.5)) + s * orbit->shift[a];
}

/* Takes a vector of a segment's points as sample 0; lanes past the last point weigh nothing. */
INLINE void sample_segment(const oc_scheme *scheme, const oc_orbit *orbit, const int cell[3],
                           oc_points *points, samples *out) {
    const lane_set used = lanes_first((size_t)(points->last - points->first));
    const lanes node = lanes_load(scheme->rule.node + points->first);
    out->s[0] = points->origin + points->scale * node;
    out->weight[0] =
        lanes_keep(used, points->scale * lanes_load(scheme->rule.weight + points->first));
    for (int a = 0; a < AXES; a++) out->at[a][0] = position_in_cell(orbit, cell, a, out->s[0]);
    points->first += LANES;
}

INLINE void integrate_row(const samples *p, int points, const lanes *factor, lanes *whole,
                          lanes *late) {
    lanes term[POINTS];
    UNROLL
    for (int k = 0; k < SIDE; k++) {
        UNROLL
        for (int q = 0; q < points; q++) {
            term[q] = k ? term[q] * p->at[2][q] : factor[q];
            whole[k] = q ? whole[k] + term[q] : term[q];
            if (late) late[k] = q ? late[k] + p->s[q] * term[q] : p->s[q] * term[q];
        }
    }
}

/* Finds the moments of the sampled orbits. `whole` gets the integral of x^i y^j z^k over s. `late`,
 * if it is not NULL, gets the integral of s x^i y^j z^k. */
INLINE void integrate(const samples *p, int points, lanes whole[TERMS], lanes late[TERMS]) {
    lanes x[POINTS], xy[POINTS];
    UNROLL
    for (int q = 0; q < points; q++) x[q] = p->weight[q];
    UNROLL_OUTER
    for (int i = 0; i < WIDTH; i++) {
        UNROLL
        for (int j = 0; j < SIDE; j++) {
            const int row = i * PLANE + j * SIDE;
            UNROLL
            for (int q = 0; q < points; q++) xy[q] = j ? xy[q] * p->at[1][q] : x[q];
            integrate_row(p, points, xy, whole + row, late ? late + row : NULL);
        }
        UNROLL
        for (int q = 0; q < points; q++) x[q] *= p->at[0][q];
    }
}

#endif
