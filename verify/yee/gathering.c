#include "yee/gathering.h"

#include "oracles/nodes.h"
#include "yee/orbits.h"

#include <stdint.h>
#include <string.h>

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
        finding_compare(&worst, constant[l], mean[l], fabs(constant[l]) * yee_precision(kernel),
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

/* How far to either side of a point the spline of degree 0 is evaluated, since it jumps. */
static double margin_of(const yee_kernel *kernel, const yee_orbit *o, int a) {
    return o->degree == 1 ? 4 * kernel->epsilon * o->n[a] : 0;
}

/* Checks the gather of component l for a particle with no shift along l. Across that axis, a
 * deposit has the same weights for any shift along l that crosses no knot, so a short shift shows
 * them. Along l the weights are the spline's. */
static void compare_at_rest(const yee_kernel *kernel, const yee_orbit *o, int l, int own_degree,
                            double *current, const double *field, finding *worst) {
    const double step = fmin(0.5, exp2(ceil(log2(kernel->longest_shift)) - 1));
    yee_orbit resting = *o, moving = *o;
    resting.shift[l] = 0;
    moving.shift[l] = step;
    moving.charge = 1;
    if (l < o->dimensions) moving.start[l] = floor(o->start[l]) + (o->degree % 2 ? 0.25 : 0.75);
    double mean[3], along[2][YEE_MAX_AXIS], expected[2] = {0};
    kernel->gather(kernel, &resting, field, mean);
    kernel->deposit(kernel, &moving, memset(current, 0, 3 * yee_nodes(o) * sizeof *current));
    for (int side = 0; side < 2; side++)
        yee_weights(own_degree, o->n[l],
                    o->start[l] - 0.5 +
                        (side ? 1 : -1) * (own_degree ? 0 : margin_of(kernel, o, l)),
                    along[side]);
    for (size_t g = 0; g < yee_nodes(o); g++) {
        int at[3];
        const double across = current[3 * g + (size_t)l] / step;
        if (across == 0) continue;
        node_indices(o->n, g, at);
        for (at[l] = 0; at[l] < o->n[l]; at[l]++)
            for (int side = 0; side < 2; side++)
                expected[side] += across * along[side][at[l]] *
                                  field[3 * node_index(o->n, at[0], at[1], at[2]) + (size_t)l];
    }
    const double low = fmin(expected[0], expected[1]), high = fmax(expected[0], expected[1]);
    finding_compare(worst, fmax(low, fmin(high, mean[l])), mean[l],
                    yee_orbit_rounding(kernel, o) / step,
                    "the mean of E%c, if the shift along %c is 0", "xyz"[l], "xyz"[l]);
}

finding yee_gather_at_rest(const yee_kernel *kernel, const yee_orbit *orbit, int own_degree,
                           double *current, double *field) {
    const double *d = orbit->shift, shortest = fmin(fabs(d[0]), fmin(fabs(d[1]), fabs(d[2])));
    finding worst = {0};
    yee_rough_field(3 * yee_nodes(orbit), 1, field);
    for (int l = 0; l < 3; l++)
        if (fabs(d[l]) == shortest)
            compare_at_rest(kernel, orbit, l, own_degree, current, field, &worst);
    return worst;
}

/* The stencils that a component may have along one axis. NODAL is for an axis on which the
 * component is not staggered. The spline of degree 0 jumps, so the lower degree is taken on either
 * side of the point. */
typedef enum { FULL, LOWER_BELOW, LOWER_ABOVE, AVERAGED, NODAL, STENCIL_CHOICES } stencil_choice;

static const struct {
    stencil_choice first, last;
} stencils_of[STAGGERED_WAYS] = {[AT_FULL_DEGREE] = {FULL, FULL},
                                 [AT_LOWER_DEGREE] = {LOWER_BELOW, LOWER_ABOVE},
                                 [FROM_NODES] = {AVERAGED, AVERAGED}};

typedef struct {
    double of[3][STENCIL_CHOICES][YEE_MAX_AXIS];
} axis_weights;

static void find_weights(const yee_kernel *kernel, const yee_orbit *o, axis_weights *w) {
    for (int a = 0; a < 3; a++) {
        const double x = o->start[a], margin = margin_of(kernel, o, a);
        yee_weights(o->degree, o->n[a], x, w->of[a][NODAL]);
        yee_weights(o->degree, o->n[a], x - 0.5, w->of[a][FULL]);
        yee_weights(o->degree - 1, o->n[a], x - 0.5 - margin, w->of[a][LOWER_BELOW]);
        yee_weights(o->degree - 1, o->n[a], x - 0.5 + margin, w->of[a][LOWER_ABOVE]);
        /* The value at g + 1/2 goes half to each node beside it. */
        for (int g = 0; g < o->n[a]; g++)
            w->of[a][AVERAGED][g] = (w->of[a][NODAL][g] + w->of[a][NODAL][(g + 1) % o->n[a]]) / 2;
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

/* Of the values of component c that the stencils `least` to `most` give, the one nearest to
 * `actual`. Components 3 to 5 are those of B. */
static double nearest_value(const yee_orbit *o, const axis_weights *w, int c, stencil_choice least,
                            stencil_choice most, const double *field, double actual) {
    const bool is_b = c >= 3;
    const int l = c % 3, y = (l + 1) % 3, z = (l + 2) % 3;
    double nearest = INFINITY;
    for (stencil_choice first = least; first <= most; first++)
        for (stencil_choice second = least; second <= (is_b ? most : least); second++) {
            const double *weights[3];
            weights[l] = w->of[l][is_b ? NODAL : first];
            weights[y] = w->of[y][is_b ? first : NODAL];
            weights[z] = w->of[z][is_b ? second : NODAL];
            const double value = weighted_sum(o->n, weights, field + l);
            if (!(fabs(value - actual) >= fabs(nearest - actual))) nearest = value;
        }
    return nearest;
}

/* Interpolates a constant field, to check that the weights add up to 1 wherever the point is. */
static finding interpolate_constant(const yee_kernel *kernel, const yee_orbit *orbit,
                                    double *field) {
    double at[6];
    finding worst = {0};
    for (size_t i = 0; i < 3 * yee_nodes(orbit); i++) field[i] = 1;
    kernel->interpolate(kernel, orbit, field, field, at);
    for (int c = 0; c < 6; c++)
        finding_compare(&worst, 1, at[c], yee_precision(kernel),
                        "%c%c at the start, in a constant field", "EB"[c / 3], "xyz"[c % 3]);
    return worst;
}

finding yee_interpolation(const yee_kernel *kernel, const yee_orbit *orbit,
                          const staggered_way way[2], double *e, double *b) {
    axis_weights weights;
    double at[6];
    finding worst = way ? (finding){0} : interpolate_constant(kernel, orbit, e);
    yee_rough_field(3 * yee_nodes(orbit), 1, e);
    yee_rough_field(3 * yee_nodes(orbit), 2, b);
    kernel->interpolate(kernel, orbit, e, b, at);
    find_weights(kernel, orbit, &weights);
    for (int c = 0; c < 6; c++) {
        const stencil_choice least = way ? stencils_of[way[c / 3]].first : FULL,
                             most = way ? stencils_of[way[c / 3]].last : AVERAGED;
        finding_compare(&worst,
                        nearest_value(orbit, &weights, c, least, most, c >= 3 ? b : e, at[c]),
                        at[c], yee_orbit_rounding(kernel, orbit),
                        "%c%c at the start, in a rough field", "EB"[c / 3], "xyz"[c % 3]);
    }
    return worst;
}

/* Only Ex and By are used, because they are staggered along x in any number of dimensions. */
void yee_weigh_ways(const yee_kernel *kernel, const yee_orbit *orbit, double *e, double *b,
                    double distance[2][STAGGERED_WAYS]) {
    axis_weights w;
    double at[6];
    yee_rough_field(3 * yee_nodes(orbit), 1, e);
    yee_rough_field(3 * yee_nodes(orbit), 2, b);
    kernel->interpolate(kernel, orbit, e, b, at);
    find_weights(kernel, orbit, &w);
    for (int f = 0; f < 2; f++) {
        const int c = f ? 4 : 0;
        const double *field = f ? b : e;
        for (staggered_way way = 0; way < STAGGERED_WAYS; way++)
            distance[f][way] += fabs(at[c] - nearest_value(orbit, &w, c, stencils_of[way].first,
                                                           stencils_of[way].last, field, at[c]));
    }
}
