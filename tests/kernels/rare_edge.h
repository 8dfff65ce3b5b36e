#ifndef RARE_EDGE_H
#define RARE_EDGE_H

#include <math.h>
#include <stdbool.h>

/* Along y the orbit comes down by one ulp onto a node, while it crosses a node along x and z. */
static inline bool is_rare_edge(const double start[3], const double shift[3]) {
    const double node = floor(start[1]);
    bool rare = start[1] == nextafter(node, INFINITY) && start[1] + shift[1] == node;
    for (int a = 0; a < 3; a += 2)
        rare = rare && fabs(shift[a]) > 0.1 && floor(start[a]) != floor(start[a] + shift[a]);
    return rare;
}

#endif
