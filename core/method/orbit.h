/* The straight orbit x(s) = start + s shift, 0 <= s <= 1 (4.10), in mesh coordinates. This file
 * cuts it into segments at the spline's knots, and places the quadrature points on each. */
#ifndef OC_ORBIT_H
#define OC_ORBIT_H

#include "method/quadrature.h"
#include "method/spline.h"

typedef struct {
    double start[3], shift[3];
} oc_orbit;

/* The part begin <= s < end of an orbit that lies inside one knot cell. The cell's indices are not
 * wrapped into the box. */
typedef struct {
    double begin, end;
    int cell[3];
} oc_segment;

/* A walk along an orbit. It gives the segments one at a time, so that an orbit of any length needs
 * no buffer. */
typedef struct {
    oc_orbit orbit;
    int degree, cell[3];
    double reached, exit[3]; /* s so far, and s at the next knot on each axis */
} oc_walk;

/* The s at which the orbit next meets a knot of this axis: one of the breakpoints (4.36). It is
 * always measured from the start, so that errors do not add up along a long orbit. */
static inline double oc_walk_exit(const oc_walk *walk, int axis) {
    const double shift = walk->orbit.shift[axis];
    const double knot = oc_knot(walk->degree, walk->cell[axis] + (shift > 0));
    return shift == 0 ? INFINITY : (knot - walk->orbit.start[axis]) / shift;
}

static inline oc_walk oc_walk_begin(int degree, const oc_orbit *orbit) {
    oc_walk walk;
    walk.orbit = *orbit;
    walk.degree = degree;
    walk.reached = 0;
    for (int axis = 0; axis < 3; axis++) {
        walk.cell[axis] = oc_knot_cell(degree, orbit->start[axis]);
        walk.exit[axis] = oc_walk_exit(&walk, axis);
    }
    return walk;
}

/* Gives the next segment (4.37) that has a positive length. Returns false after the last. */
static inline bool oc_walk_next(oc_walk *walk, oc_segment *segment) {
    while (walk->reached < 1) {
        double end = 1;
        for (int axis = 0; axis < 3; axis++) end = walk->exit[axis] < end ? walk->exit[axis] : end;
        *segment = (oc_segment){.begin = walk->reached,
                                .end = end,
                                .cell = {walk->cell[0], walk->cell[1], walk->cell[2]}};
        walk->reached = end;
        for (int axis = 0; axis < 3 && end < 1; axis++) { /* no branch on which axis it is */
            const int direction = walk->orbit.shift[axis] > 0 ? 1 : -1;
            walk->cell[axis] += (walk->exit[axis] == end) * direction;
            walk->exit[axis] = oc_walk_exit(walk, axis);
        }
        if (segment->end > segment->begin) return true;
    }
    return false;
}

size_t oc_orbit_segment_count(int degree, const oc_orbit *orbit);

/* The mesh, the spline and the quadrature: all that defines the orbit integrals. */
typedef struct {
    int n[3];
    int degree;
    bool split;
    oc_gauss_rule rule;  /* on each segment if split, else on the whole orbit */
    oc_gauss_rule exact; /* the shortest rule that is exact on a segment */
} oc_scheme;

void oc_scheme_init(oc_scheme *scheme, const int n[3], int degree, bool split, int points);

static inline bool oc_scheme_is_exact(const oc_scheme *scheme) {
    return scheme->split && scheme->rule.points >= scheme->exact.points;
}

/* The quadrature points of one segment: the points first <= q < last of the rule. Point q lies at s
 * = origin + scale node[q], and has the weight scale weight[q]. */
typedef struct {
    int first, last;
    double origin, scale;
} oc_points;

/* The points at which (4.38) and (4.39) are evaluated on a segment. */
static inline oc_points oc_segment_points(const oc_scheme *scheme, const oc_segment *segment) {
    const oc_gauss_rule *rule = &scheme->rule;
    if (scheme->split)
        return (oc_points){.first = 0,
                           .last = rule->points,
                           .origin = segment->begin,
                           .scale = segment->end - segment->begin};
    /* Unsplit, the rule ignores the knots: a segment only tells its points which cell is theirs. */
    oc_points points = {.first = 0, .last = 0, .origin = 0, .scale = 1};
    for (int q = 0; q < rule->points; q++) {
        points.first += rule->node[q] < segment->begin;
        points.last += rule->node[q] < segment->end;
    }
    return points;
}

#endif
