#include "oracles/closed_form.h"

#include "oracles/nodes.h"

#include <stdbool.h>

/* The part of an orbit from one member of the paper's breakpoint set to the next. */
typedef struct {
    const double *start, *shift;
    double begin, end;
    int cell[3];
} segment;

/* Moves on to the orbit's next segment. It looks at every knot along the orbit anew, and so carries
 * no error from one segment to the next. */
static bool next_segment(segment *s) {
    s->begin = s->end;
    s->end = 1;
    for (int a = 0; a < 3; a++) {
        const int up = s->shift[a] > 0;
        for (s->cell[a] = (int)floor(s->start[a]); s->shift[a] != 0; s->cell[a] += up ? 1 : -1) {
            const double leaves_at = (s->cell[a] + up - s->start[a]) / s->shift[a];
            if (leaves_at <= s->begin) continue;
            s->end = fmin(s->end, leaves_at);
            break;
        }
    }
    return s->begin < 1;
}

/* One corner of a segment's cell. Its weight on axis a is l[a] + m[a] eta, 0 <= eta <= h. */
typedef struct {
    size_t node;
    double l[3], m[3], sign[3], h;
} corner;

static corner corner_of(const int n[3], const segment *s, int nu) {
    corner c = {.h = s->end - s->begin};
    int index[3];
    for (int a = 0; a < 3; a++) {
        const int upper = (nu >> a) & 1;
        const double r = (s->start[a] - s->cell[a]) + s->begin * s->shift[a];
        index[a] = s->cell[a] + upper;
        c.sign[a] = upper ? 1 : -1;
        c.l[a] = upper ? r : 1 - r;
        c.m[a] = c.sign[a] * s->shift[a];
    }
    c.node = node_index(n, index[0], index[1], index[2]);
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

void closed_form_weights(const int n[3], const double start[3], const double shift[3],
                         double *weights) {
    for (segment s = {.start = start, .shift = shift, .end = 0}; next_segment(&s);)
        for (int nu = 0; nu < 8; nu++) {
            const corner c = corner_of(n, &s, nu);
            weights[c.node] += corner_weight(&c);
        }
}

void closed_form_gradient(const int n[3], const double start[3], const double shift[3],
                          const double *a_old, const double *a_new, double d[3][3]) {
    for (segment s = {.start = start, .shift = shift, .end = 0}; next_segment(&s);)
        for (int nu = 0; nu < 8; nu++) {
            const corner c = corner_of(n, &s, nu);
            for (size_t l = 0; l < 3; l++) {
                const double old = a_old[3 * c.node + l], change = a_new[3 * c.node + l] - old;
                const double value = old + s.begin * change; /* at the orbit's own s */
                for (int j = 0; j < 3; j++) d[l][j] += corner_gradient(&c, j, value, change);
            }
        }
}
