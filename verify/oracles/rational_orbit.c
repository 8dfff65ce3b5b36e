/* The orbit integrals in exact arithmetic. Everything is scaled to integers over one denominator,
 * which spares GMP all its divisions. */
#include "oracles/rational_orbit.h"

#include "max_degree.h"

#include <math.h>
#include <stdbool.h>

enum { WIDTH = MAX_DEGREE + 1, POWERS = 3 * MAX_DEGREE + 2 };

#define INIT_ALL(array) each((mpz_ptr)(array), sizeof(array) / sizeof(mpz_t), mpz_init)
#define CLEAR_ALL(array) each((mpz_ptr)(array), sizeof(array) / sizeof(mpz_t), mpz_clear)

static void each(mpz_ptr first, size_t count, void (*action)(mpz_ptr)) {
    for (size_t i = 0; i < count; i++) action(first + i);
}

/* An orbit in integers: x(s) + (degree + 1) / 2 = (from + s by) / 2^bits. The knots of that
 * coordinate are the integers, and the spline of node i begins at i. Along the orbit s = t /
 * duration, for whole t. */
typedef struct {
    int degree, n[3];
    mp_bitcnt_t bits[3];
    bool crosses[3];
    mpz_t from[3], by[3], duration;
} path;

typedef mpz_t polynomial[WIDTH];

/* The splines on cell `cell` of each axis as polynomials in s, times degree! 2^(bits degree). */
typedef struct {
    long cell[3];
    polynomial spline[3][WIDTH][2]; /* axis; node cell - i; value or slope */
} piece;

static mp_bitcnt_t fraction_bits(double x) {
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, x);
    const mp_bitcnt_t bits = mpz_scan1(mpq_denref(exact), 0);
    mpq_clear(exact);
    return bits;
}

static void scale_to_integer(mpz_t out, double x, double offset, mp_bitcnt_t bits) {
    mpq_t sum, term;
    mpq_inits(sum, term, NULL);
    mpq_set_d(sum, x);
    mpq_set_d(term, offset);
    mpq_add(sum, sum, term);
    mpq_mul_2exp(sum, sum, bits);
    mpz_set(out, mpq_numref(sum));
    mpq_clears(sum, term, NULL);
}

/* The cell that holds x(t / duration). With `just_after`, an orbit that moves down from a knot is
 * in the cell below it. */
static long cell_at(const path *p, int a, const mpz_t t, bool just_after) {
    mpz_t x;
    mpz_init(x);
    mpz_mul(x, p->from[a], p->duration);
    mpz_addmul(x, p->by[a], t);
    if (just_after && mpz_sgn(p->by[a]) < 0) mpz_sub_ui(x, x, 1);
    mpz_fdiv_q(x, x, p->duration);
    mpz_fdiv_q_2exp(x, x, p->bits[a]);
    const long cell = mpz_get_si(x);
    mpz_clear(x);
    return cell;
}

/* out = 2^bits (x(0) - knot) */
static void start_past_knot(mpz_t out, const path *p, int a, long knot) {
    mpz_set_si(out, knot);
    mpz_mul_2exp(out, out, p->bits[a]);
    mpz_sub(out, p->from[a], out);
}

/* out += factor (x(s) - knot)^power, in the scale of a piece. */
static void add_power(polynomial out, const path *p, int a, long knot, int power, long factor) {
    mpz_t base, term, part;
    mpz_inits(base, term, part, NULL);
    start_past_knot(base, p, a, knot);
    for (int k = 0; k <= power; k++) {
        mpz_pow_ui(term, base, (unsigned long)(power - k));
        mpz_pow_ui(part, p->by[a], (unsigned long)k);
        mpz_mul(term, term, part);
        mpz_mul_si(term, term, factor);
        mpz_mul_2exp(term, term, p->bits[a] * (mp_bitcnt_t)(p->degree - power));
        mpz_add(out[k], out[k], term);
        factor = factor * (power - k) / (k + 1);
    }
    mpz_clears(base, term, part, NULL);
}

/* Finds the splines' polynomials in the cell that the orbit is in at t. They follow from r! B(x)
 * being the sum over the knots k <= x of (-1)^k C(r + 1, k) (x - k)^r. */
static void piece_init(piece *out, const path *p, const mpz_t t, bool just_after) {
    const int r = p->degree;
    INIT_ALL(out->spline);
    for (int a = 0; a < 3; a++) {
        out->cell[a] = cell_at(p, a, t, just_after);
        for (int i = 0; i <= r; i++) {
            long factor = 1;
            for (int k = 0; k <= i; k++) {
                add_power(out->spline[a][i][0], p, a, out->cell[a] - i + k, r, factor);
                add_power(out->spline[a][i][1], p, a, out->cell[a] - i + k, r - 1, factor * r);
                factor = -factor * (r + 1 - k) / (k + 1);
            }
        }
    }
}

/* Multiplies an integrand by a polynomial. If in[k] is the integral of some f s^k, out[k] becomes
 * that of f factor s^k. */
static void weigh(mpz_t *out, int count, mpz_t *in, polynomial factor, int degree) {
    for (int k = 0; k < count; k++) {
        mpz_set_ui(out[k], 0);
        for (int m = 0; m <= degree; m++) mpz_addmul(out[k], factor[m], in[k + m]);
    }
}

static size_t node_of(const path *p, const piece *at, int i, int j, int k) {
    const int back[3] = {i, j, k};
    long node = 0;
    for (int a = 0; a < 3; a++)
        node = node * p->n[a] + ((at->cell[a] - back[a]) % p->n[a] + p->n[a]) % p->n[a];
    return (size_t)node;
}

/* Adds the integral of each node's shape to `integral`; or, with an axis to differentiate along,
 * the early and late integrals of that derivative. */
static void add_nodes(rational_orbit *out, const path *p, piece *at, mpz_t *moments, int integral,
                      int axis) {
    const int r = p->degree, spare = axis < 0 ? 1 : 2;
    mpz_t x[POWERS], xy[POWERS], xyz[2];
    INIT_ALL(x), INIT_ALL(xy), INIT_ALL(xyz);
    for (int i = 0; i <= r; i++) {
        weigh(x, 2 * r + spare, moments, at->spline[0][i][axis == 0], r);
        for (int j = 0; j <= r; j++) {
            weigh(xy, r + spare, x, at->spline[1][j][axis == 1], r);
            for (int k = 0; k <= r; k++) {
                weigh(xyz, spare, xy, at->spline[2][k][axis == 2], r);
                mpz_t *sums = out->numerator[node_of(p, at, i, j, k)];
                mpz_add(sums[integral], sums[integral], xyz[0]);
                if (axis < 0) continue;
                mpz_sub(sums[integral], sums[integral], xyz[1]);
                mpz_add(sums[INTEGRAL_LATE + axis], sums[INTEGRAL_LATE + axis], xyz[1]);
            }
        }
    }
    CLEAR_ALL(x), CLEAR_ALL(xy), CLEAR_ALL(xyz);
}

/* The least common multiple of 1 to POWERS - 1. Integrating a power of s divides by one of
 * those. */
static unsigned long common_multiple(void) {
    unsigned long multiple = 1;
    for (unsigned long k = 2; k < POWERS; k++)
        for (const unsigned long step = multiple; multiple % k;) multiple += step;
    return multiple;
}

/* The factor that makes every moment a whole number, for s^k up to k = 3 degree. */
static void moment_scale(mpz_t out, const path *p) {
    mpz_pow_ui(out, p->duration, 3 * (unsigned long)p->degree + 1);
    mpz_mul_ui(out, out, common_multiple());
}

static void add_segment(rational_orbit *out, const path *p, piece *at, const mpz_t begin,
                        const mpz_t end) {
    const unsigned long highest = 3 * (unsigned long)p->degree + 1, multiple = common_multiple();
    mpz_t moments[POWERS], part;
    INIT_ALL(moments), mpz_init(part);
    for (unsigned long k = 1; k <= highest; k++) {
        mpz_pow_ui(moments[k - 1], end, k);
        mpz_pow_ui(part, begin, k);
        mpz_sub(moments[k - 1], moments[k - 1], part);
        mpz_pow_ui(part, p->duration, highest - k);
        mpz_mul(moments[k - 1], moments[k - 1], part);
        mpz_mul_ui(moments[k - 1], moments[k - 1], multiple / k);
    }
    add_nodes(out, p, at, moments, INTEGRAL_WEIGHT, -1);
    for (int axis = 0; axis < 3; axis++)
        add_nodes(out, p, at, moments, INTEGRAL_EARLY + axis, axis);
    CLEAR_ALL(moments), mpz_clear(part);
}

/* Adds the splines' values at one end of the orbit. A value at a point is taken as an integral
 * whose moments are s^k at that point. */
static void add_end_point(rational_orbit *out, const path *p, bool at_end) {
    mpz_t moments[POWERS], t;
    INIT_ALL(moments), mpz_init(t);
    for (int k = 0; k < (at_end ? POWERS : 1); k++) moment_scale(moments[k], p);
    if (at_end) mpz_set(t, p->duration);
    piece at;
    piece_init(&at, p, t, false);
    add_nodes(out, p, &at, moments, at_end ? INTEGRAL_AT_END : INTEGRAL_AT_START, -1);
    CLEAR_ALL(at.spline), CLEAR_ALL(moments), mpz_clear(t);
}

static void leaving_time(mpz_t out, const path *p, const piece *at) {
    mpz_t t;
    mpz_init(t);
    mpz_set(out, p->duration);
    for (int a = 0; a < 3; a++) {
        if (!p->crosses[a]) continue;
        start_past_knot(t, p, a, at->cell[a] + (mpz_sgn(p->by[a]) > 0));
        mpz_mul(t, t, p->duration);
        mpz_divexact(t, t, p->by[a]);
        mpz_neg(t, t);
        if (mpz_cmp(t, out) < 0) mpz_set(out, t);
    }
    mpz_clear(t);
}

static void path_init(path *p, int degree, const int n[3], const double start[3],
                      const double shift[3]) {
    mpz_t zero;
    mpz_init(zero);
    p->degree = degree;
    INIT_ALL(p->from), INIT_ALL(p->by), mpz_init_set_ui(p->duration, 1);
    for (int a = 0; a < 3; a++) {
        const mp_bitcnt_t start_bits = fraction_bits(start[a]),
                          shift_bits = fraction_bits(shift[a]);
        p->n[a] = n[a];
        p->bits[a] = 1 + (start_bits > shift_bits ? start_bits : shift_bits);
        scale_to_integer(p->from[a], start[a], (degree + 1) / 2.0, p->bits[a]);
        scale_to_integer(p->by[a], shift[a], 0, p->bits[a]);
        p->crosses[a] = cell_at(p, a, zero, true) != cell_at(p, a, p->duration, false);
        if (p->crosses[a]) mpz_lcm(p->duration, p->duration, p->by[a]);
    }
    mpz_clear(zero);
}

void rational_orbit_init(rational_orbit *out, int degree, const int n[3], const double start[3],
                         const double shift[3]) {
    path p;
    path_init(&p, degree, n, start, shift);
    out->nodes = (size_t)n[0] * (size_t)n[1] * (size_t)n[2];
    each(out->numerator[0][0], out->nodes * INTEGRAL_COUNT, mpz_init);
    mpz_init(out->denominator);
    moment_scale(out->denominator, &p);
    for (int a = 0; a < 3; a++)
        for (unsigned long k = 1; k <= (unsigned long)degree; k++) {
            mpz_mul_ui(out->denominator, out->denominator, k);
            mpz_mul_2exp(out->denominator, out->denominator, p.bits[a]);
        }
    mpz_t begin, end;
    for (mpz_inits(begin, end, NULL); mpz_cmp(begin, p.duration) < 0; mpz_set(begin, end)) {
        piece at;
        piece_init(&at, &p, begin, true);
        leaving_time(end, &p, &at);
        add_segment(out, &p, &at, begin, end);
        CLEAR_ALL(at.spline);
    }
    add_end_point(out, &p, false);
    add_end_point(out, &p, true);
    CLEAR_ALL(p.from), CLEAR_ALL(p.by), mpz_clears(p.duration, begin, end, NULL);
}

void rational_orbit_clear(rational_orbit *done) {
    each(done->numerator[0][0], done->nodes * INTEGRAL_COUNT, mpz_clear);
    mpz_clear(done->denominator);
}

long double rational_orbit_value(const rational_orbit *exact, size_t node, int integral) {
    enum { BITS = 60 }; /* no integral is larger than 1 */
    mpz_t scaled;
    mpz_init(scaled);
    mpz_mul_2exp(scaled, exact->numerator[node][integral], BITS);
    mpz_tdiv_q(scaled, scaled, exact->denominator);
    const long double value = ldexpl(mpz_get_si(scaled), -BITS);
    mpz_clear(scaled);
    return value;
}
