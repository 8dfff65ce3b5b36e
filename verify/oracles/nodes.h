/* The numbers of nodes, and the knots of the splines. The harness finds them without core, so that
 * a mistake there cannot cancel. Lengths are in cells. */
#ifndef NODES_H
#define NODES_H

#include <math.h>
#include <stddef.h>

static inline size_t node_count(const int n[3]) {
    return (size_t)n[0] * (size_t)n[1] * (size_t)n[2];
}

static inline int wrap_index(int index, int n) {
    return index >= 0 && index < n ? index : (index % n + n) % n;
}

/* The number of node (i, j, k), with k running fastest. Any index is taken periodically. */
static inline size_t node_index(const int n[3], int i, int j, int k) {
    const int row = wrap_index(i, n[0]) * n[1] + wrap_index(j, n[1]);
    return (size_t)row * (size_t)n[2] + (size_t)wrap_index(k, n[2]);
}

static inline void node_indices(const int n[3], size_t node, int index[3]) {
    const size_t row = node / (size_t)n[2];
    index[0] = (int)(row / (size_t)n[1]);
    index[1] = (int)(row % (size_t)n[1]);
    index[2] = (int)(node % (size_t)n[2]);
}

/* The position of a cell's lower knot. Knots lie on nodes at odd degree, and halfway between them
 * at even degree. */
static inline double knot_at(int degree, int cell) {
    return cell - (degree % 2 ? 0 : 0.5);
}

/* The number of the last knot at or below x. */
static inline int knot_cell(int degree, double x) {
    const int above = (int)ceil(x);
    return above - (x < knot_at(degree, above));
}

#endif
