/* Centred B-splines in mesh coordinates. Knots lie on nodes at odd degree and halfway between
 * them at even degree. Knot cell c reaches from knot c up to, but not including, knot c + 1. */
#ifndef OC_SPLINE_H
#define OC_SPLINE_H

#include "orbitcheck/solver.h"

#include <math.h>

enum { OC_MAX_WIDTH = OC_MAX_DEGREE + 1 };

static inline double oc_knot(int degree, int cell) {
    return degree % 2 ? cell : cell - 0.5;
}

/* The knot cell that holds x. It compares x with the knot, because floor(x + 0.5) would round up
 * from one ulp below a knot. */
static inline int oc_knot_cell(int degree, double x) {
    const int below = (int)floor(x);
    return x >= oc_knot(degree, below + 1) ? below + 1 : below;
}

/* The lowest of the degree + 1 nodes whose splines cover a knot cell. */
static inline int oc_first_node(int degree, int cell) {
    return cell - degree / 2;
}

/* The values and the derivatives of the splines of degree + 1 adjacent nodes, along one axis. */
typedef struct {
    double value[OC_MAX_WIDTH], slope[OC_MAX_WIDTH];
} oc_shape;

/* Evaluates the splines that cover a knot cell, at the distance t from its lower knot. */
void oc_spline_shape(int degree, double t, oc_shape *shape);

#endif
