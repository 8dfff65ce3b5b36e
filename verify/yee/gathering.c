#include "yee/gathering.h"

#include "yee/orbits.h"

#include <stdint.h>

void yee_rough_field(size_t count, unsigned which, double *field) {
    uint32_t state = 1 + which;
    for (size_t i = 0; i < count; i++) {
        state = 1664525 * state + 1013904223; /* a full-period linear congruence */
        field[i] = (double)(state >> 23) / 256 - 1;
    }
}

finding yee_gather_constant(const yee_kernel *kernel, const yee_orbit *orbit, double *field) {
    const double constant[3] = {1, -2, 0.5};
    double mean[3];
    finding worst = {0};
    for (size_t i = 0; i < 3 * yee_nodes(orbit); i++) field[i] = constant[i % 3];
    kernel->gather(kernel, orbit, field, mean);
    for (int l = 0; l < 3; l++)
        finding_compare(&worst, constant[l], mean[l],
                        fabs(constant[l]) * yee_orbit_rounding(kernel, orbit),
                        "the mean of a constant E%c", "xyz"[l]);
    return worst;
}

finding yee_gather_work(const yee_kernel *kernel, const yee_orbit *orbit, const double *current,
                        double *field) {
    double mean[3], on_mesh[3] = {0};
    finding worst = {0};
    yee_rough_field(3 * yee_nodes(orbit), 1, field);
    kernel->gather(kernel, orbit, field, mean);
    for (size_t i = 0; i < 3 * yee_nodes(orbit); i++) on_mesh[i % 3] += field[i] * current[i];
    for (int l = 0; l < 3; l++)
        finding_compare(&worst, on_mesh[l], orbit->charge * orbit->shift[l] * mean[l],
                        fabs(orbit->charge) * yee_orbit_rounding(kernel, orbit),
                        "q times the shift times the mean of E%c, against the sum of E J",
                        "xyz"[l]);
    return worst;
}

/* Along a staggered axis: the full degree, or one less. The spline of degree 0 jumps, so the lower
 * degree is taken a rounding to either side. */
typedef enum { FULL, LOWER_BELOW, LOWER_ABOVE, NODAL, READINGS } reading;

typedef struct {
    double of[3][READINGS][YEE_MAX_AXIS];
} axis_weights;

static void find_weights(const yee_kernel *kernel, const yee_orbit *o, axis_weights *w) {
    for (int a = 0; a < 3; a++) {
        const double x = o->start[a], margin = o->degree == 1 ? 4 * kernel->epsilon * o->n[a] : 0;
        yee_weights(o->degree, o->n[a], x, w->of[a][NODAL]);
        yee_weights(o->degree, o->n[a], x - 0.5, w->of[a][FULL]);
        yee_weights(o->degree - 1, o->n[a], x - 0.5 - margin, w->of[a][LOWER_BELOW]);
        yee_weights(o->degree - 1, o->n[a], x - 0.5 + margin, w->of[a][LOWER_ABOVE]);
    }
}

static double weighted_sum(const int n[3], const double *const weights[3],
                           const double *component) {
    double sum = 0;
    for (int i = 0; i < n[0]; i++)
        for (int j = 0; j < n[1] && weights[0][i] != 0; j++)
            for (int k = 0; k < n[2] && weights[1][j] != 0; k++)
                sum += weights[0][i] * weights[1][j] * weights[2][k] *
                       component[3 * (ptrdiff_t)((i * n[1] + j) * n[2] + k)];
    return sum;
}

/* Of the values that the allowed splines give, the one nearest to `actual`. */
static double nearest_reading(const yee_orbit *o, const axis_weights *w, bool is_b, int l,
                              const double *field, double actual) {
    const int y = (l + 1) % 3, z = (l + 2) % 3;
    double nearest = INFINITY;
    for (reading first = FULL; first < NODAL; first++)
        for (reading second = FULL; second < (is_b ? NODAL : FULL + 1); second++) {
            const double *weights[3];
            weights[l] = w->of[l][is_b ? NODAL : first];
            weights[y] = w->of[y][is_b ? first : NODAL];
            weights[z] = w->of[z][is_b ? second : NODAL];
            const double value = weighted_sum(o->n, weights, field + l);
            if (!(fabs(value - actual) >= fabs(nearest - actual))) nearest = value;
        }
    return nearest;
}

finding yee_interpolation(const yee_kernel *kernel, const yee_orbit *orbit, double *e, double *b) {
    axis_weights weights;
    double at[6];
    finding worst = {0};
    yee_rough_field(3 * yee_nodes(orbit), 1, e);
    yee_rough_field(3 * yee_nodes(orbit), 2, b);
    kernel->interpolate(kernel, orbit, e, b, at);
    find_weights(kernel, orbit, &weights);
    for (int c = 0; c < 6; c++)
        finding_compare(&worst,
                        nearest_reading(orbit, &weights, c >= 3, c % 3, c >= 3 ? b : e, at[c]),
                        at[c], yee_orbit_rounding(kernel, orbit),
                        "%c%c at the start, in a rough field", "EB"[c / 3], "xyz"[c % 3]);
    return worst;
}
