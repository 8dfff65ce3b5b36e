#include "method/spline.h"

_Static_assert(OC_MAX_DEGREE <= 4, "add the new degree's polynomials to oc_spline_shape()");

/* The B-splines' polynomial pieces. Each is written in t, or in u = 1 - t if it is the mirror image
 * of another. */
void oc_spline_shape(int degree, double t, oc_shape *shape) {
    const double u = 1 - t, t2 = t * t, u2 = u * u, t3 = t2 * t / 6, u3 = u2 * u / 6;
    const double cubic_t = 2. / 3 - t2 * (1 - t / 2), cubic_u = 2. / 3 - u2 * (1 - u / 2);
    switch (degree) {
    case 0: *shape = (oc_shape){{1}, {0}}; break;
    case 1: *shape = (oc_shape){{u, t}, {-1, 1}}; break;
    case 2: *shape = (oc_shape){{u2 / 2, 0.5 + t * u, t2 / 2}, {-u, u - t, t}}; break;
    case 3:
        *shape = (oc_shape){{u3, cubic_t, cubic_u, t3},
                            {-u2 / 2, t * (1.5 * t - 2), u * (2 - 1.5 * u), t2 / 2}};
        break;
    default: /* one step of the Cox-de Boor recurrence from degree 3 */
        *shape = (oc_shape){{u * u3 / 4, ((t + 3) * u3 + (u + 1) * cubic_t) / 4,
                             ((t + 2) * cubic_t + (u + 2) * cubic_u) / 4,
                             ((t + 1) * cubic_u + (u + 3) * t3) / 4, t * t3 / 4},
                            {-u3, u3 - cubic_t, cubic_t - cubic_u, cubic_u - t3, t3}};
    }
}
