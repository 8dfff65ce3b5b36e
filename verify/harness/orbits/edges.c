#include "harness/orbits/edges.h"

#include "harness/checks/draw.h"
#include "io/errors.h"

typedef enum { ULP_BELOW, ON_KNOT, ULP_ABOVE, WELL_BELOW, WELL_ABOVE, PLACES } place;

/* An edge is a pair of places, for the start and the end, of which one at least is at the knot. */
enum { EDGES = 5 * 5 - 2 * 2 };

/* What an orbit does along an axis other than the edge's. A move of one ulp rounds to its start in
 * the first half of the step, and to its end in the second. So it matters in which half the other
 * axes cross. */
typedef enum { RESTS, MOVES, CROSSES_EARLY, CROSSES_LATE, MOTIONS } motion;

/* The motions along the two other axes. They are every pair of rest, a move and a crossing, and two
 * crossings in either half of the step. */
static const motion pairs[][2] = {{RESTS, RESTS},
                                  {RESTS, MOVES},
                                  {RESTS, CROSSES_LATE},
                                  {MOVES, RESTS},
                                  {MOVES, MOVES},
                                  {MOVES, CROSSES_EARLY},
                                  {CROSSES_EARLY, RESTS},
                                  {CROSSES_LATE, MOVES},
                                  {CROSSES_EARLY, CROSSES_EARLY},
                                  {CROSSES_LATE, CROSSES_LATE}};

static size_t combinations_of_others(int dimensions) {
    return dimensions == 3 ? COUNT_OF(pairs) : dimensions == 2 ? MOTIONS : 1;
}

size_t edge_orbit_count(int dimensions) {
    return EDGES * (size_t)dimensions * combinations_of_others(dimensions);
}

static void set_ends(const edge_setting *setting, int axis, double start, double end,
                     oc_orbit *out) {
    out->start[axis] = setting->single ? (float)start : start;
    out->shift[axis] = (setting->single ? (float)end : end) - out->start[axis];
}

static double position_of(const edge_setting *setting, int axis, place where, gsl_rng *random) {
    const double knot = setting->knot[axis],
                 side = where == ULP_BELOW || where == WELL_BELOW ? -1 : 1;
    if (where == ON_KNOT) return knot;
    if (where >= WELL_BELOW) return knot + side * setting->longest * draw_uniform(random, 0.1, 0.9);
    return setting->single ? nextafterf((float)knot, (float)(knot + side))
                           : nextafter(knot, knot + side);
}

/* Whether a pair of places has one at the knot. The pairs are numbered row by row, with a row for
 * each place of the start. */
static bool is_edge(size_t pair) {
    return pair / PLACES < WELL_BELOW || pair % PLACES < WELL_BELOW;
}

static void set_edge(const edge_setting *setting, int axis, size_t edge, gsl_rng *random,
                     oc_orbit *out) {
    size_t pair = 0;
    for (size_t passed = 0; passed < edge; passed += is_edge(pair)) pair++;
    const double start = position_of(setting, axis, (place)(pair / PLACES), random);
    set_ends(setting, axis, start, position_of(setting, axis, (place)(pair % PLACES), random), out);
}

static void set_motion(const edge_setting *setting, int axis, motion kind, gsl_rng *random,
                       oc_orbit *out) {
    const double sign = draw_sign(random), size = setting->longest * draw_uniform(random, 0.3, 0.9);
    const double fraction = draw_uniform(random, 0.1, 0.4), knot = setting->knot[axis];
    const double shift = kind == RESTS ? 0 : kind == MOVES ? sign * size / 4 : sign * size;
    const double start = kind == CROSSES_EARLY  ? knot - fraction * shift
                         : kind == CROSSES_LATE ? knot - (1 - fraction) * shift
                                                : knot + 0.25 + fraction;
    set_ends(setting, axis, start, start + shift, out);
}

oc_orbit edge_orbit(const edge_setting *setting, size_t index, gsl_rng *random) {
    const int dimensions = setting->dimensions, axis = (int)(index / EDGES % (size_t)dimensions);
    const size_t others = index / EDGES / (size_t)dimensions;
    oc_orbit out = {0};
    set_edge(setting, axis, index % EDGES, random, &out);
    for (int other = 1; other < dimensions; other++)
        set_motion(setting, (axis + other) % dimensions,
                   dimensions == 3 ? pairs[others][other - 1] : (motion)others, random, &out);
    return out;
}
