#include "oracles/shapes.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

/* Shifts x to a coordinate whose knots are the integers, and in which the spline of node i begins
 * at i. */
static double from_first_knot(int degree, double x) {
    return x + (degree + 1) / 2.0;
}

double distance_to_knot(int degree, double x) {
    return fabs(remainder(from_first_knot(degree, x), 1));
}

typedef struct {
    size_t count, index[MAX_SHAPE_WIDTH];
    double value[MAX_SHAPE_WIDTH], slope[MAX_SHAPE_WIDTH];
} axis_shape;

/* The splines and their slopes at x, by the recurrence of Cox and de Boor. A spline's slope is the
 * difference of two splines of the degree below. */
static axis_shape along_axis(int degree, int n, double x) {
    axis_shape s = {.count = 1, .value = {1}};
    if (n == 1) return s; /* all the splines belong to the one node, and their sum is 1 */
    const double cell = floor(from_first_knot(degree, x)), t = from_first_knot(degree, x) - cell;
    for (int d = 1; d <= degree; d++)
        for (int j = d; j >= 0; j--) {
            const double rising = j > 0 ? s.value[j - 1] : 0, falling = s.value[j];
            s.value[j] = ((t + d - j) * rising + (j + 1 - t) * falling) / d;
            s.slope[j] = rising - falling;
        }
    s.count = (size_t)degree + 1;
    for (int j = 0; j <= degree; j++) s.index[j] = (size_t)((((int)cell - degree + j) % n + n) % n);
    return s;
}

void shape_at(const method_settings *method, const double x[3], shape *out) {
    const axis_shape a = along_axis(method->degree, method->n[0], x[0]);
    const axis_shape b = along_axis(method->degree, method->n[1], x[1]);
    const axis_shape c = along_axis(method->degree, method->n[2], x[2]);
    size_t count = 0;
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count; j++)
            for (size_t k = 0; k < c.count; k++, count++) {
                out->node[count].g =
                    (a.index[i] * (size_t)method->n[1] + b.index[j]) * (size_t)method->n[2] +
                    c.index[k];
                out->node[count].value = a.value[i] * b.value[j] * c.value[k];
                out->node[count].slope[0] = a.slope[i] * b.value[j] * c.value[k];
                out->node[count].slope[1] = a.value[i] * b.slope[j] * c.value[k];
                out->node[count].slope[2] = a.value[i] * b.value[j] * c.slope[k];
            }
    out->count = count;
}

bool quadrature_is_exact(const method_settings *method) {
    return method->split && 2 * method->gauss_points - 1 >= 3 * method->degree;
}

/* All exact rules give the same integrals, so the shortest of them stands in for any other. */
bool quadrature_init(quadrature *q, const method_settings *method) {
    *q = (quadrature){.points = (size_t)(quadrature_is_exact(method) ? 3 * method->degree / 2 + 1
                                                                     : method->gauss_points)};
    q->rule = gsl_integration_fixed_alloc(gsl_integration_fixed_legendre, q->points, 0, 1, 0, 0);
    q->breaks = malloc((3 * (LONGEST_ORBIT + 2) + 2) * sizeof *q->breaks);
    if (!q->rule || !q->breaks) return false;
    q->node = gsl_integration_fixed_nodes(q->rule);
    q->weight = gsl_integration_fixed_weights(q->rule);
    return true;
}

void quadrature_free(quadrature *q) {
    if (q->rule) gsl_integration_fixed_free(q->rule);
    free(q->breaks);
}

bool quadrature_cut(quadrature *q, const method_settings *method, const double start[3],
                    const double shift[3]) {
    size_t count = 0;
    for (int a = 0; a < 3; a++) {
        if (!(fabs(shift[a]) <= (double)LONGEST_ORBIT) || !isfinite(start[a])) return false;
        const double from = from_first_knot(method->degree, start[a]), to = from + shift[a];
        for (long knot = lround(ceil(fmin(from, to)));
             method->split && (double)knot <= fmax(from, to); knot++) {
            const double s = ((double)knot - from) / shift[a];
            if (s > 0 && s < 1) q->breaks[count++] = s;
        }
    }
    q->breaks[count++] = 0;
    q->breaks[count++] = 1;
    gsl_sort(q->breaks, 1, count);
    q->segments = 0;
    for (size_t i = 1; i < count; i++)
        if (q->breaks[i] > q->breaks[q->segments]) q->breaks[++q->segments] = q->breaks[i];
    return true;
}

void orbit_gradient(int degree, const int n[3], const double start[3], const double shift[3],
                    const double *a_old, const double *a_new, double d[3][3]) {
    const method_settings method = {
        .n = {n[0], n[1], n[2]}, .degree = degree, .gauss_points = 2 * degree, .split = true};
    quadrature q;
    const bool ready = quadrature_init(&q, &method) && quadrature_cut(&q, &method, start, shift);
    long double sum[3][3] = {{0}};
    for (size_t point = 0; ready && point < q.segments * q.points; point++) {
        const double *ends = q.breaks + point / q.points, length = ends[1] - ends[0];
        const double s = ends[0] + length * q.node[point % q.points],
                     weight = length * q.weight[point % q.points];
        double x[3];
        for (int a = 0; a < 3; a++) x[a] = start[a] + s * shift[a];
        shape at;
        shape_at(&method, x, &at);
        for (size_t k = 0; k < at.count; k++)
            for (size_t l = 0, i = 3 * at.node[k].g; l < 3; l++, i++)
                for (int j = 0; j < 3; j++)
                    sum[l][j] += weight * ((1 - s) * a_old[i] + s * a_new[i]) * at.node[k].slope[j];
    }
    quadrature_free(&q);
    for (int l = 0; l < 3; l++)
        for (int j = 0; j < 3; j++) d[l][j] = ready ? (double)sum[l][j] : NAN;
}
