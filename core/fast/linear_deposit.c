/* The linear spline's deposit. Weights are found with a lane for each orbit, and summed over a cell
 * with a lane for each of its corners. */
#include "linear.h"

enum { PARTS = CORNERS / LANES }; /* vectors that hold the corners */

/* What the pieces of orbits add to the corners of their cells. Piece i adds amount[l][i] times its
 * weight to component l of each corner. */
typedef struct {
    lanes weight[OC_BATCH][PARTS];
    _Alignas(64) double amount[3][OC_BATCH];
} contributions;

/* Finds the mean weight of each piece on each corner of its cell. A corner's weight is a product of
 * three factors 1/2 -+ x, with x = middle + t span. Over |t| < 1/2 the odd powers of t have the
 * mean 0, and t^2 has the mean 1/12. */
INLINE void weigh(const pieces *p, lanes charge, const lanes velocity[3], size_t first,
                  contributions *out) {
    const lanes *const span = p->span;
    const lanes xy = span[0] * (1. / 12) * span[1], xz = span[0] * (1. / 12) * span[2],
                yz = span[1] * (1. / 12) * span[2];
    lanes factor[3][2], weight[CORNERS];
    UNROLL
    for (int a = 0; a < 3; a++) {
        factor[a][0] = 0.5 - p->middle[a];
        factor[a][1] = 0.5 + p->middle[a];
    }
    UNROLL
    for (int c = 0; c < CORNERS; c += 2) {
        const int i = c / 4, j = c / 2 % 2;
        const lanes level = factor[0][i] * factor[1][j] + (i == j ? xy : -xy);
        const lanes slope = (i ? xz : -xz) * factor[1][j] + (j ? yz : -yz) * factor[0][i];
        weight[c] = level * factor[2][0] - slope;
        weight[c + 1] = level * factor[2][1] + slope;
    }
    UNROLL
    for (size_t part = 0; part < PARTS; part++) {
        lanes of_piece[LANES];
        lanes_transpose(weight + part * LANES, of_piece);
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++)
            out->weight[first + lane][part] = of_piece[lane];
    }
    for (int l = 0; l < 3; l++)
        lanes_store(out->amount[l] + first, p->length * charge * velocity[l]);
}

/* Deposits the pieces from `begin` to `end`, which all lie in the cell of one lane of `places`. */
INLINE void deposit_in_cell(const contributions *from, size_t begin, size_t end,
                            const corner_places *places, size_t lane, double *current) {
    lanes sum[PARTS][3];
    const size_t odd = (end - begin) % 2;
    UNROLL
    for (size_t k = 0; k < 3 * (size_t)PARTS; k++)
        sum[k / 3][k % 3] =
            lanes_keep((lane_set)-odd, from->weight[begin][k / 3] * from->amount[k % 3][begin]);
    for (size_t i = begin + odd; i < end; i += 2) { /* in pairs, to halve the chain of additions */
        UNROLL
        for (size_t k = 0; k < 3 * (size_t)PARTS; k++) {
            const size_t part = k / 3, l = k % 3;
            sum[part][l] += from->weight[i][part] * from->amount[l][i] +
                            from->weight[i + 1][part] * from->amount[l][i + 1];
        }
    }
    typedef double pair __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double))));
    UNROLL
    for (size_t c = 0; c < CORNERS; c++) {
        const lanes *part = sum[c / LANES];
        double *const node = current + places->at[c][lane];
        *(pair *)node += (pair){part[0][c % LANES], part[1][c % LANES]};
        node[2] += part[2][c % LANES];
    }
}

static void deposit_leavers(const oc_scheme *scheme, const oc_orbits *orbits, const int32_t *listed,
                            size_t count, contributions *room, double *current) {
    walks w = walks_begin(orbits, listed, count);
    const lanes charge = walks_collect(&w, orbits->charge);
    lanes velocity[3];
    for (int l = 0; l < 3; l++) velocity[l] = walks_collect(&w, orbits->velocity[l]);
    pieces p;
    for (corner_places places; walks_next(scheme->n, &w, &p, &places);) {
        weigh(&p, charge, velocity, 0, room);
        for (lane_set left = lanes_below((lanes){0}, p.length) & lanes_first(2 * count); left;) {
            const size_t lane = lanes_take(&left);
            deposit_in_cell(room, lane, lane + 1, &places, lane, current);
        }
    }
}

void OC_AT_LEVEL(oc_linear_deposit)(const oc_scheme *scheme, const oc_orbits *orbits,
                                    double *current) {
    const oc_orbits batch = *orbits;
    runs found;
    contributions all;
    int32_t leaver[OC_BATCH_ROOM];
    size_t leavers = 0, vectors = 0;
    find_runs(scheme, orbits, false, &found);
    for (size_t i = 0; i < batch.count; i += LANES) {
        prefetch_upcoming(&batch, &vectors);
        lanes start[3], velocity[3];
        const pieces p = whole_orbits(&batch, i, start);
        const lane_set leaving = find_leavers(start, p.span) & lanes_first(batch.count - i);
        leavers += lanes_list(leaving, i, leaver + leavers);
        for (int l = 0; l < 3; l++) velocity[l] = lanes_load(batch.velocity[l] + i);
        weigh(&p, lanes_keep(~leaving, lanes_load(batch.charge + i)), velocity, i, &all);
    }
    for (size_t r = 0; r < found.count; r++)
        deposit_in_cell(&all, (size_t)found.begin[r], (size_t)found.begin[r + 1],
                        &found.places[r / LANES], r % LANES, current);
    for (size_t k = 0; k < leavers; k += WALKERS)
        deposit_leavers(scheme, orbits, leaver + k, leavers - k, &all, current);
}
