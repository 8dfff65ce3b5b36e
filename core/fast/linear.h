/* What the deposit and the gather of the linear spline share in three dimensions. That spline does
 * so little arithmetic per orbit that any work done once per cell would outweigh it. So both work
 * on a vector of cells at a time, and this file finds those cells. */
#ifndef OC_LINEAR_H
#define OC_LINEAR_H

#include "shuffles.h"
#include "variants.h"

/* Corner (i, j, k) of a cell has the number 4 i + 2 j + k, and so has the term x^i y^j z^k. */
enum { CORNERS = 8 };
static const int bit_of_axis[3] = {4, 2, 1};

typedef int32_t lane_integers __attribute__((vector_size(LANES * sizeof(int32_t))));

INLINE lanes lanes_load_integers(const uint32_t *from) {
    lane_integers values;
    memcpy(&values, from, sizeof values);
    return __builtin_convertvector(values, lanes);
}

/* Collects the values of the first `count` listed orbits into a vector. Any lanes past them repeat
 * the last value. */
INLINE lanes lanes_collect(const double *values, const int32_t *listed, size_t count) {
    lanes out = {0};
    UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        out[lane] = values[listed[lane < count ? lane : count - 1]];
    return out;
}

/* The index in a vector field at which each corner of each lane's cell starts. */
typedef struct {
    _Alignas(64) int32_t at[CORNERS][LANES];
} corner_places;

INLINE void place_corners(const int n[3], const lanes cell[3], corner_places *out) {
    const double stride[3] = {3.0 * n[1] * n[2], 3.0 * n[2], 3};
    lane_integers offset[3][2];
    UNROLL
    for (int a = 0; a < 3; a++) {
        /* Adding a half keeps the quotient away from a whole number, where rounding could decide
         * its floor. */
        const lanes low = cell[a] - (double)n[a] * lanes_floor((cell[a] + 0.5) * (1.0 / n[a]));
        const lanes high = lanes_keep(lanes_below(low + 1, lanes_all(n[a])), low + 1);
        offset[a][0] = __builtin_convertvector(stride[a] * low, lane_integers);
        offset[a][1] = __builtin_convertvector(stride[a] * high, lane_integers);
    }
    UNROLL
    for (int c = 0; c < CORNERS; c++) {
        const lane_integers sum = offset[0][c / 4] + offset[1][c / 2 % 2] + offset[2][c % 2];
        memcpy(out->at[c], &sum, sizeof sum);
    }
}

/* The runs of a batch. A run is a row of adjacent orbits with one cell number. Runs are handled in
 * groups of LANES. */
typedef struct {
    size_t count;
    int32_t begin[OC_BATCH_ROOM + LANES + 1]; /* each run's first orbit; then the batch's count */
    /* Each orbit's run, modulo LANES. It is set only if find_runs() was asked to number them. */
    uint8_t run_of[OC_BATCH_ROOM + OC_PADDING];
    corner_places places[OC_BATCH / LANES]; /* one per group of runs */
} runs;

INLINE void find_runs(const oc_scheme *scheme, const oc_orbits *orbits, bool numbered, runs *out) {
    const oc_orbits batch = *orbits;
    size_t ended = 0, i = 0;
    out->begin[0] = 0;
    for (; i < batch.count; i += LANES) {
        const lane_set ends = lanes_differ(lanes_load_integers(batch.cell + i),
                                           lanes_load_integers(batch.cell + i + 1));
        if (numbered) lanes_rank(ends, ended, out->run_of + i);
        ended += lanes_list(ends, i + 1, out->begin + ended + 1);
    }
    while (ended > 0 && (size_t)out->begin[ended] >= batch.count) ended--; /* runs of the padding */
    memset(out->run_of + i, 0, 2 * (size_t)OC_PADDING);
    out->count = ended + (batch.count > 0);
    for (size_t r = 0; r < LANES; r++) out->begin[out->count + r] = (int32_t)batch.count;
    const int n[3] = {scheme->n[0], scheme->n[1], scheme->n[2]};
    for (size_t r = 0; r < out->count; r += LANES) {
        lanes cell[3];
        UNROLL
        for (int a = 0; a < 3; a++)
            cell[a] = lanes_floor(lanes_collect(batch.start[a], out->begin + r, out->count - r));
        place_corners(n, cell, &out->places[r / LANES]);
    }
}

/* Finds the leavers: the orbits that end in another cell than they start in. `start` is measured
 * from the centre of the starting cell. */
INLINE lane_set find_leavers(const lanes start[3], const lanes shift[3]) {
    lanes excess[3]; /* how far the shift goes past the face ahead */
    UNROLL
    for (int a = 0; a < 3; a++) {
        const lanes ahead = (lanes)((lane_words)start[a] ^ ((lane_words)shift[a] & INT64_MIN));
        excess[a] = lanes_abs(shift[a]) + (ahead - 0.5);
    }
    return lanes_below((lanes){0}, lanes_max(lanes_max(excess[0], excess[1]), excess[2]));
}

/* One straight piece of an orbit in each lane, inside one cell. */
typedef struct {
    lanes middle[3]; /* the piece's middle, from the centre of the cell */
    lanes span[3];   /* the vector from the piece's beginning to its end */
    lanes s, length; /* the orbit's parameter at the middle, and its gain over the piece */
} pieces;

/* Takes a vector of orbits, from number `first` on, as one piece each. That is right for all but
 * the leavers. It also gives their starts, from the centres of their cells. */
INLINE pieces whole_orbits(const oc_orbits *orbits, size_t first, lanes start[3]) {
    pieces p = {.s = lanes_all(0.5), .length = lanes_all(1)};
    UNROLL
    for (int a = 0; a < 3; a++) {
        const lanes x = lanes_load(orbits->start[a] + first);
        start[a] = x - (lanes_floor(x) + 0.5);
        p.span[a] = lanes_load(orbits->shift[a] + first);
        p.middle[a] = start[a] + 0.5 * p.span[a];
    }
    return p;
}

/* The vector form of oc_walk, for the leavers. A batch has few leavers, and most have two pieces.
 * So each gets two adjacent lanes: one for its first, third, ... piece and one for the others. A
 * leaver that has arrived gives pieces of no length. */
enum { WALKERS = LANES / 2, SECOND_LANES = 0xaa };

typedef struct {
    int32_t orbit[LANES];
    lanes start[3], shift[3], cell[3], reached;
} walks;

INLINE lanes walks_collect(const walks *w, const double *values) {
    return lanes_collect(values, w->orbit, LANES);
}

/* Begins the walks of the first `count` listed orbits, or of as many as the lanes have room for. */
INLINE walks walks_begin(const oc_orbits *orbits, const int32_t *listed, size_t count) {
    walks w = {.reached = {0}};
    UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        w.orbit[lane] = listed[lane / 2 < count ? lane / 2 : count - 1];
    UNROLL
    for (int a = 0; a < 3; a++) {
        w.start[a] = walks_collect(&w, orbits->start[a]);
        w.shift[a] = walks_collect(&w, orbits->shift[a]);
        w.cell[a] = lanes_floor(w.start[a]);
    }
    return w;
}

/* The position along axis a at the parameter s, from the centre of `cell`. */
INLINE lanes walks_position(const walks *w, const lanes cell[3], int a, lanes s) {
    return (w->start[a] - (cell[a] + 0.5)) + s * w->shift[a];
}

/* Takes each walk on to the next face of its cell, or to the end of its orbit. */
INLINE void walks_advance(walks *w) {
    const lanes one = lanes_all(1);
    lanes exit[3], direction[3], end = one;
    UNROLL
    for (int a = 0; a < 3; a++) {
        const lanes upward = lanes_keep(lanes_below((lanes){0}, w->shift[a]), one);
        const lane_set moving = lanes_below((lanes){0}, lanes_abs(w->shift[a]));
        direction[a] = 2 * upward - 1;
        exit[a] = lanes_choose(moving, ((w->cell[a] + upward) - w->start[a]) / w->shift[a], one);
        end = lanes_choose(lanes_below(exit[a], end), exit[a], end);
    }
    UNROLL
    for (int a = 0; a < 3; a++)
        w->cell[a] += lanes_keep(lanes_below(end, one) & ~lanes_below(end, exit[a]), direction[a]);
    w->reached = end;
}

/* Gives the next two pieces of each leaver and the corners of their cells; false after the last. */
INLINE bool walks_next(const int n[3], walks *w, pieces *p, corner_places *places) {
    if (!lanes_below(w->reached, lanes_all(1))) return false;
    lanes cell[3] = {w->cell[0], w->cell[1], w->cell[2]};
    const lanes before = w->reached;
    walks_advance(w);
    const lanes between = w->reached;
    UNROLL
    for (int a = 0; a < 3; a++) cell[a] = lanes_choose(SECOND_LANES, w->cell[a], cell[a]);
    walks_advance(w);
    p->length = lanes_choose(SECOND_LANES, w->reached - between, between - before);
    p->s = lanes_choose(SECOND_LANES, between, before) + 0.5 * p->length;
    place_corners(n, cell, places);
    UNROLL
    for (int a = 0; a < 3; a++) {
        p->middle[a] = walks_position(w, cell, a, p->s);
        p->span[a] = p->length * w->shift[a];
    }
    return true;
}

#endif
