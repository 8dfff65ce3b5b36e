/* The oracles' own B-splines and quadrature along an orbit, in floating point. Lengths are in
 * cells. */
#ifndef SHAPES_H
#define SHAPES_H

#include "max_degree.h"
#include "oracles/level.h"

#include <gsl/gsl_integration.h>

enum { MAX_SHAPE_WIDTH = MAX_DEGREE + 1 }; /* the most nodes that a spline covers on one axis */

/* S_g and its gradient at a point, on the nodes that cover it. A node may come more than once. */
typedef struct {
    size_t count;
    struct {
        size_t g;
        double value, slope[3];
    } node[MAX_SHAPE_WIDTH * MAX_SHAPE_WIDTH * MAX_SHAPE_WIDTH];
} shape;

void shape_at(const method_settings *method, const double x[3], shape *out);

/* How far x is from the nearest knot. */
double distance_to_knot(int degree, double x);

enum { LONGEST_ORBIT = 1 << 16 }; /* in cells along one axis */

/* The breakpoints (4.36) of one orbit, and the Gauss rule that is applied between them. An unsplit
 * orbit has only the breakpoints 0 and 1. */
typedef struct {
    gsl_integration_fixed_workspace *rule;
    size_t points;
    const double *node, *weight; /* on [0, 1] */
    size_t segments;
    double *breaks; /* the segments + 1 breakpoints */
} quadrature;

/* Makes the method's Gauss rule. Returns false when memory runs out; free the quadrature in either
 * case. */
bool quadrature_init(quadrature *q, const method_settings *method);
void quadrature_free(quadrature *q);

/* Finds the breakpoints of an orbit. Returns false if the orbit is longer than LONGEST_ORBIT, or
 * not finite. */
bool quadrature_cut(quadrature *q, const method_settings *method, const double start[3],
                    const double shift[3]);

/* Whether the orbit integrals are exact: split, with 2 points - 1 >= 3 degree. */
bool quadrature_is_exact(const method_settings *method);

/* The orbit gradient (4.19): d[l][j] is the mean along the orbit of the derivative of A_l along
 * axis j, while A goes linearly from a_old to a_new. It is all NaN if memory runs out, or if the
 * orbit is longer than LONGEST_ORBIT. */
void orbit_gradient(int degree, const int n[3], const double start[3], const double shift[3],
                    const double *a_old, const double *a_new, double d[3][3]);

#endif
