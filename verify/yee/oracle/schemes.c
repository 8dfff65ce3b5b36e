#include "yee/oracle/schemes.h"

#include <gmp.h>
#include <gsl/gsl_integration.h>
#include <math.h>
#include <string.h>

const char *const yee_scheme_names[YEE_SCHEMES] = {"esirkepov", "split-esirkepov", "exact", "ez",
                                                   "zigzag",    "direct",          "direct"};

typedef struct {
    int first, last; /* the weights beyond these are zero */
    double at[YEE_MAX_AXIS];
} line;

/* The spline's values on a line of nodes. B_r(x) = sum over k of (-1)^k C(r + 1, k) (x + (r + 1) /
 * 2 - k)_+^r / r!, in integers over the denominator of x. The line is for nodes at g + halves /
 * 2. */
static line spline_line(int degree, int n, const mpq_t x, int halves) {
    line out = {.at = {n == 1}};
    if (n == 1) return out;
    mpz_t unit, top, term;
    mpq_t sum;
    mpz_inits(unit, top, term, NULL);
    mpq_init(sum);
    mpz_mul_2exp(unit, mpq_denref(x), 1);
    out.first = (int)fmax(0, floor(mpq_get_d(x) - (degree + 1 + halves) / 2.0));
    out.last = (int)fmin(n - 1, out.first + degree + 2);
    for (int g = out.first; g <= out.last; g++) {
        mpq_set_ui(sum, 0, 1);
        mpz_mul_si(top, mpq_denref(x), degree + 1 - halves - 2L * g);
        mpz_addmul_ui(top, mpq_numref(x), 2);
        for (long k = 0, binomial = 1; k <= degree + 1 && mpz_sgn(top) >= 0; k++) {
            mpz_pow_ui(term, top, (unsigned long)degree);
            mpz_mul_si(term, term, k % 2 ? -binomial : binomial);
            mpz_add(mpq_numref(sum), mpq_numref(sum), term);
            mpz_sub(top, top, unit);
            binomial = binomial * (degree + 1 - k) / (k + 1);
        }
        mpz_pow_ui(mpq_denref(sum), unit, (unsigned long)degree);
        for (int k = 2; k <= degree; k++) mpz_mul_si(mpq_denref(sum), mpq_denref(sum), k);
        out.at[g] = mpq_get_d(sum);
    }
    mpz_clears(unit, top, term, NULL);
    mpq_clear(sum);
    return out;
}

void yee_weights(int degree, int n, double x, double *weights) {
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, x);
    memcpy(weights, spline_line(degree, n, exact, 0).at, (size_t)n * sizeof *weights);
    mpq_clear(exact);
}

/* The weights along axis a, at the fraction s of the shift. */
static line line_at(const yee_orbit *o, int a, const mpq_t s, int degree, int halves) {
    mpq_t x, start;
    mpq_inits(x, start, NULL);
    mpq_set_d(x, o->shift[a]);
    mpq_mul(x, x, s);
    mpq_set_d(start, o->start[a]);
    mpq_add(x, x, start);
    const line out = spline_line(degree, o->n[a], x, halves);
    mpq_clears(x, start, NULL);
    return out;
}

typedef struct {
    line axis[3];
} shape;

static shape shape_at(const yee_orbit *o, const mpq_t s) {
    return (shape){{line_at(o, 0, s, o->degree, 0), line_at(o, 1, s, o->degree, 0),
                    line_at(o, 2, s, o->degree, 0)}};
}

static shape shape_at_fraction(const yee_orbit *o, double fraction) {
    mpq_t s;
    mpq_init(s);
    mpq_set_d(s, fraction);
    const shape out = shape_at(o, s);
    mpq_clear(s);
    return out;
}

static void add_product(const yee_orbit *o, const shape *of, double factor, double *to,
                        int stride) {
    const line *x = &of->axis[0], *y = &of->axis[1], *z = &of->axis[2];
    for (int i = x->first; i <= x->last; i++)
        for (int j = y->first; j <= y->last; j++)
            for (int k = z->first; k <= z->last; k++)
                to[(ptrdiff_t)stride * ((i * o->n[1] + j) * o->n[2] + k)] +=
                    factor * x->at[i] * y->at[j] * z->at[k];
}

void yee_charge_at_start(const yee_orbit *orbit, double *charge) {
    const shape first = shape_at_fraction(orbit, 0);
    memset(charge, 0, yee_nodes(orbit) * sizeof *charge);
    add_product(orbit, &first, orbit->charge, charge, 1);
}

void yee_charge_change(const yee_orbit *orbit, double *change) {
    const shape first = shape_at_fraction(orbit, 0), last = shape_at_fraction(orbit, 1);
    memset(change, 0, yee_nodes(orbit) * sizeof *change);
    add_product(orbit, &last, orbit->charge, change, 1);
    add_product(orbit, &first, -orbit->charge, change, 1);
}

/* The weight that passes each edge: the sum over m <= i of B(a - m) - B(b - m). */
static line flux_between(const line *a, const line *b) {
    line flux = {.first = a->first < b->first ? a->first : b->first,
                 .last = a->last > b->last ? a->last : b->last};
    double sum = 0;
    for (int i = flux.first; i <= flux.last; i++) flux.at[i] = sum += a->at[i] - b->at[i];
    return flux;
}

/* Esirkepov's current from a to b, with W = (Y0 Z0 + Y1 Z1) / 3 + (Y0 Z1 + Y1 Z0) / 6. */
static void add_leg(const yee_orbit *o, const shape *a, const shape *b, double *current) {
    const shape *const ends[2] = {a, b};
    for (int l = 0; l < o->dimensions; l++) {
        const int y = (l + 1) % 3, z = (l + 2) % 3;
        shape term = *a;
        term.axis[l] = flux_between(&a->axis[l], &b->axis[l]);
        for (int ys = 0; ys < 2; ys++)
            for (int zs = 0; zs < 2; zs++) {
                term.axis[y] = ends[ys]->axis[y];
                term.axis[z] = ends[zs]->axis[z];
                add_product(o, &term, o->charge / (ys == zs ? 3 : 6), current + l, 3);
            }
    }
}

/* Adds q times the shift times the weights at s to each component of the current. Along its own
 * axis a component has a spline of degree `own`. */
static void add_point(const yee_orbit *o, const mpq_t s, int own, double weight, double *current) {
    const shape nodal = shape_at(o, s);
    for (int l = 0; l < 3; l++) {
        shape term = nodal;
        term.axis[l] = line_at(o, l, s, own, 1);
        add_product(o, &term, weight * o->charge * o->shift[l], current + l, 3);
    }
}

/* Lowers `next` to the first fraction of the shift past `after` at which axis a meets a knot. */
static void find_knot(const yee_orbit *o, int a, const mpq_t after, mpq_t next) {
    if (a >= o->dimensions || o->shift[a] == 0) return;
    mpq_t s, term;
    mpq_inits(s, term, NULL);
    const int reach = (int)fabs(o->shift[a]) + 2;
    for (int k = -reach; k <= reach; k++) {
        mpq_set_d(s, round(o->start[a]) + k + (o->degree % 2 ? 0 : 0.5));
        mpq_set_d(term, o->start[a]);
        mpq_sub(s, s, term);
        mpq_set_d(term, o->shift[a]);
        mpq_div(s, s, term);
        if (mpq_cmp(s, after) > 0 && mpq_cmp(s, next) < 0) mpq_set(next, s);
    }
    mpq_clears(s, term, NULL);
}

/* Adds the exact current of one piece between knots. Its integrand has degree 3 r at most, for
 * which these Gauss points are exact. */
static void integrate_piece(const yee_orbit *o, const mpq_t begin, const mpq_t length,
                            double *current) {
    gsl_integration_glfixed_table *rule =
        gsl_integration_glfixed_table_alloc((size_t)(o->dimensions * o->degree) / 2 + 2);
    mpq_t s;
    mpq_init(s);
    for (size_t i = 0; rule && i < rule->n; i++) {
        double node, weight;
        gsl_integration_glfixed_point(0, 1, i, &node, &weight, rule);
        mpq_set_d(s, node);
        mpq_mul(s, s, length);
        mpq_add(s, s, begin);
        add_point(o, s, o->degree - 1, weight * mpq_get_d(length), current);
    }
    mpq_clear(s);
    if (rule) gsl_integration_glfixed_table_free(rule);
}

static void add_pieces(const yee_orbit *o, bool integrates, double *current) {
    mpq_t begin, end, length;
    mpq_inits(begin, end, length, NULL);
    for (; mpq_cmp_ui(begin, 1, 1) < 0; mpq_set(begin, end)) {
        mpq_set_ui(end, 1, 1);
        for (int a = 0; a < 3; a++) find_knot(o, a, begin, end);
        mpq_sub(length, end, begin);
        if (integrates) {
            integrate_piece(o, begin, length, current);
        } else {
            const shape a = shape_at(o, begin), b = shape_at(o, end);
            add_leg(o, &a, &b, current);
        }
    }
    mpq_clears(begin, end, length, NULL);
}

/* Two legs through a relay point, which lies on the knot that an axis crosses. On an axis that
 * crosses none it is the end, or the midpoint. */
static void add_relay(const yee_orbit *o, bool midway, double *current) {
    const shape a = shape_at_fraction(o, 0), b = shape_at_fraction(o, 1);
    shape relay;
    mpq_t zero, s;
    mpq_inits(zero, s, NULL);
    for (int l = 0; l < 3; l++) {
        mpq_set_ui(s, 1, 1);
        find_knot(o, l, zero, s);
        if (midway && mpq_cmp_ui(s, 1, 1) == 0) mpq_set_ui(s, 1, 2);
        relay.axis[l] = line_at(o, l, s, o->degree, 0);
    }
    mpq_clears(zero, s, NULL);
    add_leg(o, &a, &relay, current);
    add_leg(o, &relay, &b, current);
}

void yee_current(yee_scheme scheme, const yee_orbit *orbit, double *current) {
    memset(current, 0, 3 * yee_nodes(orbit) * sizeof *current);
    if (scheme == YEE_ESIRKEPOV) {
        const shape a = shape_at_fraction(orbit, 0), b = shape_at_fraction(orbit, 1);
        add_leg(orbit, &a, &b, current);
    } else if (scheme == YEE_SPLIT_ESIRKEPOV || scheme == YEE_EXACT) {
        add_pieces(orbit, scheme == YEE_EXACT, current);
    } else if (yee_has_relay(scheme)) {
        add_relay(orbit, scheme == YEE_ZIGZAG, current);
    } else {
        mpq_t half;
        mpq_init(half);
        mpq_set_ui(half, 1, 2);
        add_point(orbit, half, orbit->degree - (scheme == YEE_DIRECT_LOWER), 1, current);
        mpq_clear(half);
    }
}
