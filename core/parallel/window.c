#include "parallel/window.h"

#include "method/mesh.h"

static size_t nodes_a_layer(const int n[3], int axis) {
    return oc_node_count(n) / (size_t)n[axis];
}

oc_window oc_window_around(const oc_scheme *scheme, size_t first, size_t last, int reach) {
    const int axis = scheme->n[0] > 1 ? 0 : scheme->n[1] > 1 ? 1 : 2;
    const size_t layer = nodes_a_layer(scheme->n, axis);
    const int low = oc_first_node(scheme->degree, (int)(first / layer) - reach);
    const int high = oc_first_node(scheme->degree, (int)(last / layer) + reach) + scheme->degree;
    const bool narrower = low <= high && high - low + 1 < scheme->n[axis];
    return (oc_window){.axis = axis,
                       .low = narrower ? low : 0,
                       .width = narrower ? high - low + 1 : scheme->n[axis]};
}

size_t oc_window_nodes(const oc_window *window, const int n[3]) {
    return (size_t)window->width * nodes_a_layer(n, window->axis);
}

static ptrdiff_t least(ptrdiff_t a, ptrdiff_t b) {
    return a < b ? a : b;
}

static void add_values(const double *restrict from, ptrdiff_t count, double *restrict to) {
    for (ptrdiff_t i = 0; i < count; i++) to[i] += from[i];
}

/* Adds the window's part of a range of mesh values to `total`. Values are numbered along the
 * unwrapped axis here, on which the window may overlap three periodic images of the mesh. */
void oc_window_add(const oc_window *window, const int n[3], oc_range values, double *total) {
    const ptrdiff_t layer = 3 * (ptrdiff_t)nodes_a_layer(n, window->axis);
    const ptrdiff_t low = window->low * layer, width = window->width * layer,
                    mesh = n[window->axis] * layer;
    for (ptrdiff_t image = -mesh; image <= mesh; image += mesh) {
        const ptrdiff_t first = image + (ptrdiff_t)values.begin;
        const ptrdiff_t end = least(low + width, image + (ptrdiff_t)values.end);
        for (ptrdiff_t at = first > low ? first : low; at < end;) {
            const ptrdiff_t stored = (at % width + width) % width,
                            count = least(end - at, width - stored);
            add_values(window->current + stored, count, total + (at - first));
            at += count;
        }
    }
}
