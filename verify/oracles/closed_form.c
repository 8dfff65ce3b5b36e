#include "oracles/closed_form.h"

#include "method/mesh.h"

/* One corner of a segment's cell. Its weight on axis a is l[a] + m[a] eta, 0 <= eta <= h. */
typedef struct {
    size_t node;
    double l[3], m[3], sign[3], h;
} corner;

static corner corner_of(const int n[3], const oc_orbit *orbit, const oc_segment *segment, int nu) {
    corner c = {.h = segment->end - segment->begin};
    int index[3];
    for (int a = 0; a < 3; a++) {
        const int upper = (nu >> a) & 1;
        const double r = (orbit->start[a] - segment->cell[a]) + segment->begin * orbit->shift[a];
        index[a] = segment->cell[a] + upper;
        c.sign[a] = upper ? 1 : -1;
        c.l[a] = upper ? r : 1 - r;
        c.m[a] = c.sign[a] * orbit->shift[a];
    }
    c.node = oc_node_index(n, index[0], index[1], index[2]);
    return c;
}

static double corner_weight(const corner *c) {
    const double *l = c->l, *m = c->m, h = c->h;
    const double c0 = l[0] * l[1] * l[2];
    const double c1 = m[0] * l[1] * l[2] + l[0] * m[1] * l[2] + l[0] * l[1] * m[2];
    const double c2 = m[0] * m[1] * l[2] + m[0] * l[1] * m[2] + l[0] * m[1] * m[2];
    const double c3 = m[0] * m[1] * m[2];
    return h * (c0 + h * (c1 / 2 + h * (c2 / 3 + h * c3 / 4)));
}

/* The integral of (value + change eta) times the corner's derivative along axis j. */
static double corner_gradient(const corner *c, int j, double value, double change) {
    const int p = (j + 1) % 3, q = (j + 2) % 3;
    const double *l = c->l, *m = c->m, h = c->h;
    const double d0 = l[p] * l[q], d1 = m[p] * l[q] + l[p] * m[q], d2 = m[p] * m[q];
    return c->sign[j] * (value * h * (d0 + h * (d1 / 2 + h * d2 / 3)) +
                         change * h * h * (d0 / 2 + h * (d1 / 3 + h * d2 / 4)));
}

void oc_linear_weights(const int n[3], const oc_orbit *orbit, double *weights) {
    oc_segment segment;
    for (oc_walk walk = oc_walk_begin(1, orbit); oc_walk_next(&walk, &segment);)
        for (int nu = 0; nu < 8; nu++) {
            const corner c = corner_of(n, orbit, &segment, nu);
            weights[c.node] += corner_weight(&c);
        }
}

void oc_linear_gradient(const int n[3], const oc_orbit *orbit, const oc_node_fields *fields,
                        double d[3][3]) {
    for (int l = 0; l < 3; l++) d[l][0] = d[l][1] = d[l][2] = 0;
    oc_segment segment;
    for (oc_walk walk = oc_walk_begin(1, orbit); oc_walk_next(&walk, &segment);)
        for (int nu = 0; nu < 8; nu++) {
            const corner c = corner_of(n, orbit, &segment, nu);
            for (size_t l = 0; l < 3; l++) {
                const double old = fields->a_old[3 * c.node + l];
                const double change = fields->a_new[3 * c.node + l] - old;
                const double value = old + segment.begin * change; /* at the orbit's own s */
                for (int j = 0; j < 3; j++) d[l][j] += corner_gradient(&c, j, value, change);
            }
        }
}
