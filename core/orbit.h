/* The straight orbit x(s) = start + s shift, 0 <= s <= 1, in mesh coordinates: its segments
 * between spline knots, and the quadrature points on each. */
#ifndef OC_ORBIT_H
#define OC_ORBIT_H

#include "quadrature.h"

typedef struct {
    double start[3], shift[3];
} oc_orbit;

/* The part begin <= s < end of an orbit, inside one knot cell (not wrapped). */
typedef struct {
    double begin, end;
    int cell[3];
} oc_segment;

/* Segments come one at a time, so that an orbit of any length needs no buffer. */
typedef struct {
    oc_orbit orbit;
    int degree, cell[3];
    double reached, exit[3]; /* s so far, and s at the next knot on each axis */
} oc_walk;

oc_walk oc_walk_begin(int degree, const oc_orbit *orbit);

/* Gives the next segment of positive length; false after the last. */
bool oc_walk_next(oc_walk *walk, oc_segment *segment);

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

/* Points first <= q < last of the rule, at s = origin + scale node[q], weighing scale weight[q]. */
typedef struct {
    int first, last;
    double origin, scale;
} oc_points;

oc_points oc_segment_points(const oc_scheme *scheme, const oc_segment *segment);

#endif
