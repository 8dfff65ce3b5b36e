#include "yee/models.h"

#include "oracles/nodes.h"
#include "seam/tables.h"

#include <float.h>
#include <math.h>

/* The B-spline at x, by the recurrence of Cox and de Boor. */
static double spline(int degree, double x) {
    double b[OC_MAX_DEGREE + 1] = {0};
    const double t = x + (degree + 1) / 2.0;
    if (t < 0 || t >= degree + 1) return 0;
    b[(int)t] = 1;
    for (int r = 1; r <= degree; r++)
        for (int k = 0; k + r <= degree; k++)
            b[k] = ((t - k) * b[k] + (k + r + 1 - t) * b[k + 1]) / r;
    return b[0];
}

/* One component of a gather or a deposit. */
typedef struct {
    const yee_model *model;
    const yee_orbit *o;
    int l;
    const double *field;  /* a gather adds up this field's weighted values */
    double sum, *current; /* and a deposit adds to this one */
} visit;

typedef struct {
    double on[3][YEE_MAX_AXIS];
} weights;

/* Gathers or deposits with one stencil. A gather adds up each stencil by itself. One running sum
 * over all the points of a long orbit has thousands of terms, and their rounding can pass the
 * limit. */
static void apply(visit *v, const weights *w, double factor) {
    const int *n = v->o->n;
    double sum = 0;
    for (int i = 0; i < n[0]; i++)
        for (int j = 0; j < n[1] && w->on[0][i] != 0; j++)
            for (int k = 0; k < n[2] && w->on[1][j] != 0; k++) {
                const double weight = factor * w->on[0][i] * w->on[1][j] * w->on[2][k];
                const int at = 3 * ((i * n[1] + j) * n[2] + k) + v->l;
                if (v->field) sum += weight * v->field[at];
                if (v->current) v->current[at] += weight * v->o->charge * v->o->shift[v->l];
            }
    v->sum += sum;
}

/* Adds to a line the spline at the fraction s of the shift, for values at g + offset. */
static void add_line(const yee_orbit *o, int a, double s, int degree, double offset, double weight,
                     double *line) {
    const double x = o->start[a] + s * o->shift[a] - offset;
    for (int g = 0; g < o->n[a]; g++)
        line[g] += weight * (a < o->dimensions ? spline(degree, x - g) : 1);
}

/* The fraction of the shift at which axis a next meets a knot, or 1. */
static double next_knot(const yee_orbit *o, int a, double after) {
    double next = 1;
    const int cell = knot_cell(o->degree, o->start[a]), reach = (int)fabs(o->shift[a]) + 2;
    for (int k = -reach; a < o->dimensions && o->shift[a] != 0 && k <= reach; k++) {
        const double s = (knot_at(o->degree, cell + k) - o->start[a]) / o->shift[a];
        if (s > after && s < next) next = s;
    }
    return next;
}

static void add_point(visit *v, double s, int own_degree, double weight) {
    weights w = {0};
    for (int a = 0; a < 3; a++)
        add_line(v->o, a, s, a == v->l ? own_degree : v->o->degree, a == v->l ? 0.5 : 0, 1,
                 w.on[a]);
    apply(v, &w, weight);
}

/* Gathers or deposits along one straight leg of an orbit. A leg goes from the fraction from[a] of
 * the shift to to[a], on each axis. Its transverse weight is the product of the two ends' means,
 * plus dY dZ / 12. */
static void add_leg(visit *v, const double from[3], const double to[3]) {
    const yee_orbit *o = v->o;
    const yee_flaw flaw = v->model->flaw;
    const int l = v->l;
    const double late = flaw == FLAW_CROSS_TERM && l >= o->dimensions ? 0.25 : 0.5;
    const double whole =
        flaw == FLAW_WHOLE_PIECES && v->field && o->shift[l] == 0 ? 1 / (to[l] - from[l]) : 1;
    weights mean = {0}, change = {0};
    oc_gauss_rule rule;
    oc_gauss_rule_init(&rule, (OC_MAX_DEGREE + 1) / 2); /* exact for a spline of one degree less */
    for (double begin = from[l], end; begin < to[l]; begin = end) { /* NOLINT(*FloatLoopCounter) */
        end = fmin(to[l], next_knot(o, l, begin));
        for (int q = 0; q < rule.points; q++) {
            const double s = begin + (end - begin) * rule.node[q],
                         weight = (end - begin) * rule.weight[q];
            add_line(o, l, s, o->degree - 1, 0.5, weight, mean.on[l]);
            add_line(o, l, s, o->degree - 1, 0.5, weight, change.on[l]);
        }
    }
    for (int a = (l + 1) % 3; a != l; a = (a + 1) % 3) {
        add_line(o, a, from[a], o->degree, 0, 1 - late, mean.on[a]);
        add_line(o, a, to[a], o->degree, 0, late, mean.on[a]);
        add_line(o, a, from[a], o->degree, 0, -1, change.on[a]);
        add_line(o, a, to[a], o->degree, 0, 1, change.on[a]);
    }
    apply(v, &mean, whole);
    if (flaw != FLAW_NO_TWELFTH) apply(v, &change, whole / 12);
}

static void add_pieces(visit *v) {
    oc_gauss_rule rule;
    oc_gauss_rule_init(&rule, OC_EXACT_POINTS(v->o->degree));
    for (double begin = 0, end; begin < 1; begin = end) { /* NOLINT(*FloatLoopCounter) */
        end = fmin(next_knot(v->o, 0, begin),
                   fmin(next_knot(v->o, 1, begin), next_knot(v->o, 2, begin)));
        if (v->model->scheme == YEE_SPLIT_ESIRKEPOV)
            add_leg(v, (const double[]){begin, begin, begin}, (const double[]){end, end, end});
        for (int q = 0; v->model->scheme == YEE_EXACT && q < rule.points; q++)
            add_point(v, begin + (end - begin) * rule.node[q], v->o->degree - 1,
                      (end - begin) * rule.weight[q]);
    }
}

static void add_orbit(visit *v) {
    const yee_scheme scheme = v->model->scheme;
    const double first[3] = {0, 0, 0}, last[3] = {1, 1, 1};
    double relay[3] = {1, 1, 1};
    if (scheme == YEE_DIRECT || scheme == YEE_DIRECT_LOWER) {
        add_point(v, 0.5, v->o->degree - (scheme == YEE_DIRECT_LOWER), 1);
    } else if (scheme == YEE_SPLIT_ESIRKEPOV || scheme == YEE_EXACT) {
        add_pieces(v);
    } else {
        for (int a = 0; a < 3 && scheme != YEE_ESIRKEPOV; a++) {
            relay[a] = next_knot(v->o, a, 0);
            if (relay[a] == 1 && scheme == YEE_ZIGZAG) relay[a] = 0.5;
        }
        add_leg(v, first, relay);
        add_leg(v, relay, last);
    }
}

static double stored(const yee_kernel *self, double value) {
    return self->epsilon > DBL_EPSILON ? (float)value : value;
}

static void deposit(const yee_kernel *self, const yee_orbit *orbit, double *current) {
    for (int l = 0; l < 3; l++)
        add_orbit(
            &(visit){.model = (const yee_model *)self, .o = orbit, .l = l, .current = current});
    for (size_t i = 0; i < 3 * yee_nodes(orbit); i++) current[i] = stored(self, current[i]);
}

static void gather(const yee_kernel *self, const yee_orbit *orbit, const double *field,
                   double mean[3]) {
    for (int l = 0; l < 3; l++) {
        visit v = {.model = (const yee_model *)self, .o = orbit, .l = l, .field = field};
        add_orbit(&v);
        mean[l] = stored(self, v.sum);
    }
}

/* Interpolates E and B at the orbit's start. Half of the models lower the degree along staggered
 * axes, so that both ways are tried. */
static void interpolate(const yee_kernel *self, const yee_orbit *orbit, const double *e,
                        const double *b, double at[6]) {
    const yee_model *model = (const yee_model *)self;
    for (int c = 0; c < 6; c++) {
        visit v = {.model = model, .o = orbit, .l = c % 3, .field = c < 3 ? e : b};
        weights w = {0};
        for (int a = 0; a < 3; a++) {
            const bool staggered = (a == v.l) == (c < 3);
            add_line(orbit, a, 0, orbit->degree - (staggered && model->scheme % 2),
                     staggered ? 0.5 : 0, 1, w.on[a]);
        }
        apply(&v, &w, 1);
        at[c] = stored(self, v.sum);
    }
}

static void deposit_charge(const yee_kernel *self, const yee_orbit *orbit, double *rho) {
    weights w = {0};
    for (int a = 0; a < 3; a++) add_line(orbit, a, 0, orbit->degree, 0, 1, w.on[a]);
    for (int i = 0; i < orbit->n[0]; i++)
        for (int j = 0; j < orbit->n[1]; j++)
            for (int k = 0; k < orbit->n[2]; k++, rho++)
                *rho = stored(self, *rho + orbit->charge * w.on[0][i] * w.on[1][j] * w.on[2][k]);
}

yee_model yee_model_of(yee_scheme scheme, int dimensions, bool single, yee_flaw flaw) {
    const bool crosses_once = yee_has_relay(scheme);
    return (yee_model){.kernel = {.dimensions = dimensions,
                                  .longest_shift = crosses_once ? 1 : 3,
                                  .epsilon = single ? FLT_EPSILON : DBL_EPSILON,
                                  .declared = scheme >= YEE_DIRECT ? YEE_DIRECT : YEE_SCHEMES,
                                  .deposit = deposit,
                                  .gather = gather,
                                  .interpolate = interpolate,
                                  .deposit_charge = deposit_charge},
                       .scheme = scheme,
                       .flaw = flaw};
}
