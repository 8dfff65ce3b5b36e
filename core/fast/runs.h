/* Finds the runs and the leavers of a batch. A run is a row of adjacent orbits that start in one
 * knot cell, and a leaver is an orbit that ends in another cell. One pass without branches finds
 * both, so that the loops that follow know their bounds long before the processor gets there. */
#ifndef OC_RUNS_H
#define OC_RUNS_H

#include "cell.h"

#include <float.h>

enum { WORD_BITS = 64 };

typedef uint64_t orbit_set[OC_BATCH / WORD_BITS + 1];

typedef struct {
    _Alignas(64) double centre[AXES][OC_BATCH_ROOM]; /* of each orbit's starting cell */
    _Alignas(64) double stays[OC_BATCH_ROOM];        /* 1, or 0 for a leaver */
    orbit_set run_ends;                              /* the last orbit of each run */
    orbit_set leavers;                               /* also holds `count`, which ends a search */
} batch_runs;

INLINE void set_add(orbit_set set, size_t first, lane_set members) {
    set[first / WORD_BITS] |= (uint64_t)members << (first % WORD_BITS);
}

/* The least member of the set that is not below `from`. */
INLINE size_t set_next(const orbit_set set, size_t from) {
    uint64_t rest = set[from / WORD_BITS] >> (from % WORD_BITS);
    while (!rest) {
        from = (from / WORD_BITS + 1) * WORD_BITS;
        rest = set[from / WORD_BITS];
    }
    return from + (size_t)__builtin_ctzll(rest);
}

INLINE lanes cell_centre(lanes x) {
    const lanes cell = lanes_knot_cell(DEGREE, x);
    return DEGREE % 2 ? cell + 0.5 : cell;
}

INLINE void find_runs(const oc_scheme *scheme, const oc_orbits *orbits, batch_runs *out) {
    const size_t count = orbits->count;
    /* With a rule that is too short to be exact, every orbit counts as a leaver. Such a rule has an
     * error of its own, which only the leavers' code reproduces. */
    const lane_set forced = scheme->rule.points < scheme->exact.points ? lanes_first(LANES) : 0;
    memset(out->run_ends, 0, sizeof out->run_ends);
    memset(out->leavers, 0, sizeof out->leavers);
    size_t i = 0;
    for (; i < count; i += LANES) {
        lanes excess = {0};
        UNROLL
        for (int a = 0; a < AXES; a++) {
            const lanes start = lanes_load(orbits->start[a] + i), centre = cell_centre(start);
            const lanes shift = lanes_load(orbits->shift[a] + i);
            lanes past =
                lanes_max(((centre - 0.5) - start) - shift, shift - ((centre + 0.5) - start));
            /* Above degree 1 the gradient is continuous, so passing a knot by less than the
             * rounding of the position needs no split. Lattices of particles sit on knots. */
            if (DEGREE > 1) past -= DBL_EPSILON / 2 * (lanes_abs(centre) + 1);
            excess = lanes_max(excess, past);
            lanes_store(out->centre[a] + i, centre);
        }
        const lane_set leavers = lanes_below((lanes){0}, excess) | forced;
        lanes_store(out->stays + i, lanes_keep(~leavers, lanes_all(1)));
        set_add(out->leavers, i, leavers);
    }
    lanes_store(out->stays + i, (lanes){0});
    for (int a = 0; a < AXES; a++) lanes_store(out->centre[a] + i, (lanes){0});
    for (i = 0; i < count; i += LANES) {
        lanes change = {0};
        UNROLL
        for (int a = 0; a < AXES; a++)
            change +=
                lanes_abs(lanes_load(out->centre[a] + i + 1) - lanes_load(out->centre[a] + i));
        set_add(out->run_ends, i, lanes_below((lanes){0}, change));
    }
    set_add(out->run_ends, count ? count - 1 : 0, 1);
    set_add(out->leavers, count, 1);
}

typedef struct {
    size_t begin, end;
    int cell[3];
    double centre[3];
} run;

INLINE run run_from(const batch_runs *found, size_t begin) {
    run r = {.begin = begin, .end = set_next(found->run_ends, begin) + 1};
    UNROLL
    for (int a = 0; a < AXES; a++) {
        r.centre[a] = found->centre[a][begin];
        r.cell[a] = (int)(r.centre[a] - (oc_knot(DEGREE, 0) + 0.5));
    }
    return r;
}

#endif
