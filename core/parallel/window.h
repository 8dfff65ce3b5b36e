/* A window is the layers of the mesh that one chunk of sorted particles can deposit on. Layers lie
 * across the first axis that has more than one node, so each is contiguous in memory and in the
 * sorted order.
 *
 * A kernel is told that the window is the whole periodic mesh. It then wraps layer u, however far
 * outside the box, to u modulo the width, and no position needs to be changed. */
#ifndef OC_WINDOW_H
#define OC_WINDOW_H

#include "method/orbit.h"
#include "parallel/team.h"

typedef struct {
    int axis, low, width; /* the layers low <= u < low + width, where u is not wrapped */
    double *current;
} oc_window;

/* The window for orbits that start in the cells numbered `first` to `last`, and move at most
 * `reach` cells. Its `current` is left NULL. */
oc_window oc_window_around(const oc_scheme *scheme, size_t first, size_t last, int reach);

size_t oc_window_nodes(const oc_window *window, const int n[3]);

/* Adds the window's current to a part of the whole mesh's. `values` is that part, as a range of
 * indices into a vector field, and `total` points to its first value. */
void oc_window_add(const oc_window *window, const int n[3], oc_range values, double *total);

#endif
