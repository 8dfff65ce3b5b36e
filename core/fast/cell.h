/* Inside one knot cell the interpolant is a polynomial in the distance (x, y, z) from the cell's
 * centre. This file changes between its coefficients and values on the nodes. */
#ifndef OC_CELL_H
#define OC_CELL_H

#include "method/mesh.h"
#include "method/spline.h"
#include "variants.h"

/* The sizes of a stencil. Node (i, j, k) of the stencil, and the coefficient of x^i y^j z^k, each
 * have the index (i SIDE + j) SIDE + k. */
enum {
    DEGREE = OC_DEGREE,
    AXES = OC_DIMENSIONS,
    WIDTH = DEGREE + 1,
    SIDE = AXES == 3 ? WIDTH : 1,
    PLANE = SIDE * SIDE,
    TERMS = WIDTH * PLANE
};

/* UNROLL_OUTER unrolls a loop over a whole stencil, but only in the variants whose code then still
 * fits the processor's cache of decoded instructions. */
#if OC_DEGREE <= 2 || OC_DIMENSIONS == 1
#define UNROLL_OUTER _Pragma("GCC unroll 32")
#else
#define UNROLL_OUTER _Pragma("GCC unroll 1")
#endif

/* spline_terms[degree - 1][node][power] is the coefficient of x^power in the spline of that node of
 * the stencil. Only the nodes up to the middle one are listed. The splines of the others are mirror
 * images, with the sign of the odd powers changed. */
static const double spline_terms[][OC_MAX_DEGREE / 2 + 1][OC_MAX_WIDTH] = {
    {{1. / 2, -1}},
    {{1. / 8, -1. / 2, 1. / 2}, {3. / 4, 0, -1}},
    {{1. / 48, -1. / 8, 1. / 4, -1. / 6}, {23. / 48, -5. / 8, -1. / 4, 1. / 2}},
    {{1. / 384, -1. / 48, 1. / 16, -1. / 12, 1. / 24},
     {19. / 96, -11. / 24, 1. / 4, 1. / 6, -1. / 6},
     {115. / 192, 0, -5. / 8, 0, 1. / 4}}};
_Static_assert(sizeof spline_terms / sizeof *spline_terms == OC_MAX_DEGREE,
               "add the new degree's coefficients to spline_terms");

enum { PAIRS = WIDTH / 2, HAS_MIDDLE = WIDTH % 2 };

/* Replaces the values on one line of the stencil's nodes by the coefficients of their
 * polynomial. */
INLINE void line_to_terms(triple *line, size_t stride) {
    const double(*const terms)[OC_MAX_WIDTH] = spline_terms[DEGREE - 1];
    triple pair[2][PAIRS + HAS_MIDDLE]; /* sums and differences of mirror images */
    if (HAS_MIDDLE) pair[0][PAIRS + HAS_MIDDLE - 1] = line[PAIRS * stride];
    UNROLL
    for (size_t n = 0; n < PAIRS; n++) {
        pair[0][n] = line[n * stride] + line[(DEGREE - n) * stride];
        pair[1][n] = line[n * stride] - line[(DEGREE - n) * stride];
    }
    UNROLL
    for (size_t power = 0; power < WIDTH; power++) {
        triple sum = terms[0][power] * pair[power % 2][0];
        const size_t count = power % 2 ? PAIRS : PAIRS + HAS_MIDDLE;
        for (size_t n = 1; n < count; n++) sum += terms[n][power] * pair[power % 2][n];
        line[power * stride] = sum;
    }
}

/* Replaces the moments along one line of the stencil by the weights of its nodes. This is the
 * transpose of line_to_terms(). */
INLINE void line_to_nodes(triple *line, size_t stride) {
    const double(*const terms)[OC_MAX_WIDTH] = spline_terms[DEGREE - 1];
    triple part[PAIRS + HAS_MIDDLE][2];
    UNROLL
    for (size_t n = 0; n < PAIRS + HAS_MIDDLE; n++) {
        UNROLL
        for (size_t power = 0; power < WIDTH; power++) {
            const triple term = terms[n][power] * line[power * stride];
            part[n][power % 2] = power < 2 ? term : part[n][power % 2] + term;
        }
    }
    UNROLL
    for (size_t n = 0; n < PAIRS; n++) {
        line[n * stride] = part[n][0] + part[n][1];
        line[(DEGREE - n) * stride] = part[n][0] - part[n][1];
    }
    if (HAS_MIDDLE) line[PAIRS * stride] = part[PAIRS + HAS_MIDDLE - 1][0];
}

INLINE void change_line(triple *line, size_t stride, bool to_terms) {
    if (to_terms)
        line_to_terms(line, stride);
    else
        line_to_nodes(line, stride);
}

/* Turns the values on a stencil's nodes into a polynomial's coefficients if `to_terms`, and
 * otherwise turns moments into the weights of the nodes. */
INLINE void change_basis(triple values[TERMS], bool to_terms) {
    if (AXES == 3) {
        UNROLL_OUTER
        for (size_t i = 0; i < WIDTH; i++) {
            UNROLL
            for (size_t j = 0; j < SIDE; j++)
                change_line(values + i * PLANE + j * SIDE, 1, to_terms);
            UNROLL
            for (size_t k = 0; k < SIDE; k++) change_line(values + i * PLANE + k, SIDE, to_terms);
        }
    }
    UNROLL_OUTER
    for (size_t jk = 0; jk < PLANE; jk++) change_line(values + jk, PLANE, to_terms);
}

/* Finds the index in a vector field at which each node of a cell's stencil starts. */
INLINE void stencil_places(const oc_scheme *scheme, const int cell[3], size_t place[TERMS]) {
    const size_t stride[3] = {3 * (size_t)scheme->n[1] * (size_t)scheme->n[2],
                              3 * (size_t)scheme->n[2], 3};
    size_t offset[3][WIDTH] = {{0}};
    UNROLL
    for (int a = 0; a < AXES; a++) {
        int node = oc_wrap_index(oc_first_node(DEGREE, cell[a]), scheme->n[a]);
        UNROLL
        for (int i = 0; i < WIDTH; i++, node = node + 1 == scheme->n[a] ? 0 : node + 1)
            offset[a][i] = (size_t)node * stride[a];
    }
    UNROLL_OUTER
    for (int i = 0; i < WIDTH; i++) {
        UNROLL
        for (int j = 0; j < SIDE; j++) {
            UNROLL
            for (int k = 0; k < SIDE; k++)
                place[i * PLANE + j * SIDE + k] = offset[0][i] + offset[1][j] + offset[2][k];
        }
    }
}

INLINE bool same_cell(const int a[3], const int b[3]) {
    return a[0] == b[0] && (AXES == 1 || (a[1] == b[1] && a[2] == b[2]));
}

#endif
