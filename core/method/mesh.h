/* The numbering of the nodes, and mesh coordinates. In mesh coordinates lengths are in cells, and
 * node i lies at i. */
#ifndef OC_MESH_H
#define OC_MESH_H

#include "orbitcheck/solver.h"

static inline size_t oc_node_count(const int n[3]) {
    return (size_t)n[0] * (size_t)n[1] * (size_t)n[2];
}

static inline int oc_wrap_index(int index, int n) {
    if (index >= 0 && index < n) return index;
    const int rest = index % n;
    return rest < 0 ? rest + n : rest;
}

/* The number of node (i, j, k), with k running fastest. Any index is taken periodically. */
static inline size_t oc_node_index(const int n[3], int i, int j, int k) {
    const size_t row =
        (size_t)oc_wrap_index(i, n[0]) * (size_t)n[1] + (size_t)oc_wrap_index(j, n[1]);
    return row * (size_t)n[2] + (size_t)oc_wrap_index(k, n[2]);
}

static inline void oc_node_indices(const int n[3], size_t node, int index[3]) {
    for (int axis = 2; axis >= 0; axis--) {
        index[axis] = (int)(node % (size_t)n[axis]);
        node /= (size_t)n[axis];
    }
}

static inline double oc_mesh_spacing(const oc_mesh *mesh, int axis) {
    return mesh->length[axis] / mesh->n[axis];
}

double oc_mesh_cell_volume(const oc_mesh *mesh);

/* The image of x in [low, low + period). A value inside is returned untouched. */
double oc_wrap(double x, double low, double period);

/* The mesh coordinate, in [0, n), of any position. */
double oc_mesh_coordinate(const oc_mesh *mesh, int axis, double position);

/* The position, inside the box, of any mesh coordinate. */
double oc_mesh_position(const oc_mesh *mesh, int axis, double coordinate);

#endif
