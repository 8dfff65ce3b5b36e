#include "spline.h"

/* The Cox-de Boor recurrence; a slope is the difference of two splines of one degree less. */
oc_shape oc_spline_shape(int degree, double t) {
    oc_shape shape = {.value = {1}};
    for (int r = 1; r <= degree; r++)
        for (int node = r; node >= 0; node--) {
            const double left = node > 0 ? shape.value[node - 1] : 0, right = shape.value[node];
            shape.slope[node] = left - right;
            shape.value[node] = ((t + (r - node)) * left + ((node + 1) - t) * right) / r;
        }
    return shape;
}
