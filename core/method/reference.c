/* The paper's orbit integrals as written in (4.38) and (4.39): a sum over each segment, each Gauss
 * point and each node. */
#include "method/kernel.h"
#include "method/mesh.h"
#include "method/push.h"
#include "method/spline.h"

/* S_g and its gradient at one point, on every node that covers the point. */
typedef struct {
    int count;
    struct {
        size_t at; /* of the node's first component in a vector field */
        double value, gradient[3];
    } node[OC_MAX_WIDTH * OC_MAX_WIDTH * OC_MAX_WIDTH];
} stencil;

static void evaluate_stencil(const oc_scheme *scheme, const oc_orbit *orbit, const int cell[3],
                             double s, stencil *out) {
    oc_shape shape[3];
    int width[3], index[3][OC_MAX_WIDTH];
    for (int a = 0; a < 3; a++) {
        /* On an axis of one node the spline's periodic images add up to the constant 1. */
        const int degree = scheme->n[a] == 1 ? 0 : scheme->degree;
        const double t = (orbit->start[a] - oc_knot(scheme->degree, cell[a])) + s * orbit->shift[a];
        oc_spline_shape(degree, t, &shape[a]);
        width[a] = degree + 1;
        for (int i = 0; i <= degree; i++)
            index[a][i] = oc_wrap_index(oc_first_node(degree, cell[a]) + i, scheme->n[a]);
    }
    const oc_shape *x = &shape[0], *y = &shape[1], *z = &shape[2];
    int g = 0;
    for (int i = 0; i < width[0]; i++)
        for (int j = 0; j < width[1]; j++)
            for (int k = 0; k < width[2]; k++, g++) {
                out->node[g].at =
                    3 * (size_t)((index[0][i] * scheme->n[1] + index[1][j]) * scheme->n[2] +
                                 index[2][k]);
                out->node[g].value = x->value[i] * y->value[j] * z->value[k];
                out->node[g].gradient[0] = x->slope[i] * y->value[j] * z->value[k];
                out->node[g].gradient[1] = x->value[i] * y->slope[j] * z->value[k];
                out->node[g].gradient[2] = x->value[i] * y->value[j] * z->slope[k];
            }
    out->count = g;
}

/* A place in the walk over the quadrature points of one orbit. */
typedef struct {
    oc_walk walk;
    oc_segment segment;
    oc_points left;
    double s, weight;
} orbit_point;

/* Moves on to the orbit's next quadrature point, and evaluates the splines there. Returns false
 * after the last point. */
static bool next_point(const oc_scheme *scheme, orbit_point *point, stencil *shapes) {
    while (point->left.first == point->left.last) {
        if (!oc_walk_next(&point->walk, &point->segment)) return false;
        point->left = oc_segment_points(scheme, &point->segment);
    }
    const int q = point->left.first++;
    point->s = point->left.origin + point->left.scale * scheme->rule.node[q];
    point->weight = point->left.scale * scheme->rule.weight[q];
    evaluate_stencil(scheme, &point->walk.orbit, point->segment.cell, point->s, shapes);
    return true;
}

/* The current (4.12), with the orbit-averaged shape (4.11). */
static void deposit(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                    double *current) {
    (void)kernel;
    stencil shapes;
    for (size_t i = 0; i < orbits->count; i++) {
        const oc_orbit orbit = oc_orbit_at(orbits, i);
        orbit_point point = {.walk = oc_walk_begin(scheme->degree, &orbit)};
        while (next_point(scheme, &point, &shapes))
            for (size_t l = 0; l < 3; l++) {
                const double amount = point.weight * orbits->charge[i] * orbits->velocity[l][i];
                for (int g = 0; g < shapes.count; g++)
                    current[shapes.node[g].at + l] += amount * shapes.node[g].value;
            }
    }
}

/* Component l of a field at one point (2.7). */
static double interpolate(const stencil *shapes, const double *field, size_t l) {
    double sum = 0;
    for (int g = 0; g < shapes->count; g++)
        sum += field[shapes->node[g].at + l] * shapes->node[g].value;
    return sum;
}

/* Adds one quadrature point to row l of the orbit gradient D (4.19), with A(s) = (1 - s) a_old + s
 * a_new (4.15). */
static void add_gradient(const stencil *shapes, const oc_node_fields *fields, size_t l,
                         const orbit_point *point, double row[3]) {
    double sum[3] = {0};
    for (int g = 0; g < shapes->count; g++) {
        const size_t at = shapes->node[g].at + l;
        const double a = (1 - point->s) * fields->a_old[at] + point->s * fields->a_new[at];
        for (int j = 0; j < 3; j++) sum[j] += a * shapes->node[g].gradient[j];
    }
    for (int j = 0; j < 3; j++) row[j] += point->weight * sum[j];
}

/* All terms of the push (4.23) and of the chain rule (4.20) for one orbit: A at its ends, the means
 * of grad phi (4.22) and of U (4.18), and D (4.19). */
static void gather_orbit(const oc_scheme *scheme, const oc_orbits *orbits, size_t i,
                         const oc_node_fields *fields, oc_gathered *out) {
    const oc_orbit orbit = oc_orbit_at(orbits, i);
    orbit_point point = {.walk = oc_walk_begin(scheme->degree, &orbit)};
    stencil shapes;
    evaluate_stencil(scheme, &orbit, point.walk.cell, 0, &shapes);
    for (size_t l = 0; l < 3; l++) {
        out->a_start[l][i] = interpolate(&shapes, fields->a_old, l);
        out->grad_phi[l][i] = out->u[l][i] = 0;
    }
    double d[3][3] = {{0}};
    while (next_point(scheme, &point, &shapes))
        for (size_t l = 0; l < 3; l++) {
            out->grad_phi[l][i] += point.weight * interpolate(&shapes, fields->grad_phi, l);
            if (fields->u) out->u[l][i] += point.weight * interpolate(&shapes, fields->u, l);
            add_gradient(&shapes, fields, l, &point, d[l]);
        }
    oc_gathered_contract(out, orbits, i, d);
    evaluate_stencil(scheme, &orbit, point.walk.cell, 1, &shapes);
    for (size_t l = 0; l < 3; l++) out->a_end[l][i] = interpolate(&shapes, fields->a_new, l);
}

static void gather(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                   const oc_node_fields *fields, oc_gathered *out) {
    (void)kernel;
    for (size_t i = 0; i < orbits->count; i++) gather_orbit(scheme, orbits, i, fields, out);
}

const oc_kernel oc_kernel_reference = {
    .name = "reference", .deposit = deposit, .gather = gather, .push = &oc_push_reference};
