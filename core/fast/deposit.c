/* The fast deposit. It sums each cell's current as moments, and turns them into node values once
 * per cell. */
#include "samples.h"

typedef struct {
    lanes term[TERMS][3];
} current_moments;

INLINE void accumulate(const samples *p, int points, const lanes amount[3], bool fresh,
                       current_moments *sums) {
    lanes moment[TERMS];
    integrate(p, points, moment, NULL);
    UNROLL_OUTER
    for (int t = 0; t < TERMS; t++) {
        UNROLL
        for (int l = 0; l < 3; l++)
            sums->term[t][l] =
                fresh ? amount[l] * moment[t] : sums->term[t][l] + amount[l] * moment[t];
    }
}

static void spread(const oc_scheme *scheme, const int cell[3], const current_moments *sums,
                   double *current) {
    triple values[TERMS];
    size_t place[TERMS];
    UNROLL_OUTER
    for (int t = 0; t < TERMS; t++)
        values[t] = lanes_sum_each(sums->term[t][0], sums->term[t][1], sums->term[t][2]);
    change_basis(values, false);
    stencil_places(scheme, cell, place);
    UNROLL_OUTER
    for (int t = 0; t < TERMS; t++)
        for (size_t l = 0; l < 3; l++) current[place[t] + l] += values[t][l];
}

INLINE void deposit_bundle(const oc_scheme *scheme, const oc_orbits *orbits,
                           const batch_runs *found, const run *r, size_t first, bool fresh,
                           current_moments *sums) {
    bundle b;
    samples p;
    lanes amount[3];
    load_bundle(orbits, r, first, &b);
    sample_bundle(&scheme->exact, &b, &p);
    const lanes charge =
        lanes_keep(lanes_first(r->end - first),
                   lanes_load(orbits->charge + first) * lanes_load(found->stays + first));
    for (int l = 0; l < 3; l++) amount[l] = charge * lanes_load(orbits->velocity[l] + first);
    accumulate(&p, POINTS, amount, fresh, sums);
}

static void deposit_leaver(const oc_scheme *scheme, const oc_orbits *orbits, size_t i,
                           const int home[3], current_moments *at_home, double *current) {
    const oc_orbit orbit = leaver_orbit(scheme, orbits, i);
    lanes amount[3];
    for (int l = 0; l < 3; l++) amount[l] = lanes_all(orbits->charge[i] * orbits->velocity[l][i]);
    oc_segment segment;
    for (oc_walk walk = oc_walk_begin(DEGREE, &orbit); oc_walk_next(&walk, &segment);) {
        current_moments away;
        const bool is_home = same_cell(segment.cell, home);
        bool fresh = !is_home;
        for (oc_points points = oc_segment_points(scheme, &segment); points.first < points.last;) {
            samples p;
            sample_segment(scheme, &orbit, segment.cell, &points, &p);
            accumulate(&p, 1, amount, fresh, is_home ? at_home : &away);
            fresh = false;
        }
        if (!is_home && !fresh) spread(scheme, segment.cell, &away, current);
    }
}

void OC_VARIANT(oc_deposit, OC_DEGREE, OC_DIMENSIONS)(const oc_scheme *scheme,
                                                      const oc_orbits *orbits, double *current) {
    batch_runs found;
    find_runs(scheme, orbits, &found);
    size_t leaver = set_next(found.leavers, 0);
    for (run r = {0}; r.end < orbits->count;) {
        current_moments sums;
        r = run_from(&found, r.end);
        deposit_bundle(scheme, orbits, &found, &r, r.begin, true, &sums);
        for (size_t i = r.begin + LANES; i < r.end; i += LANES)
            deposit_bundle(scheme, orbits, &found, &r, i, false, &sums);
        for (; leaver < r.end; leaver = set_next(found.leavers, leaver + 1))
            deposit_leaver(scheme, orbits, leaver, r.cell, &sums, current);
        spread(scheme, r.cell, &sums, current);
    }
}
