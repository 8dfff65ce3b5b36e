/* An outside kernel of any SCHEME in any DIMENSIONS, written as production codes are: in the type
 * REAL, in units with unequal spacings, and on a window around the particle. It declares its scheme
 * if DECLARES is set, and has the fault that FAULT names. */
#include <orbitcheck/yee.h>

#include <float.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>

#ifndef REAL
#define REAL double
#endif
typedef REAL real;

enum { REACH = 4, WIDTH = 2 * REACH + 1 };

static const real spacing[3] = {0.3, 0.7, 1.9}, dt = 0.11;
static const char *scheme = "esirkepov", *fault = "";
static int dimensions = 3;
static bool has_cross_term; /* the other usual form, in which only a small term has the third */
static real third = (real)1 / 3;

static bool is(const char *name) {
    return strcmp(scheme, name) == 0;
}

static bool has(const char *name) {
    return *fault && strcmp(fault, name) == 0;
}

__attribute__((constructor)) static void set_up(void) {
    const char *chosen = getenv("SCHEME"), *planted = getenv("FAULT"),
               *given = getenv("DIMENSIONS");
    if (chosen) scheme = chosen;
    if (planted) fault = planted;
    if (given) dimensions = given[0] - '0';
    has_cross_term = getenv("CROSS_TERM");
    if (has("five-threes")) third = 0.33333f;
    if (has("six-threes")) third = 0.333333f;
}

int orbitcheck_plugin_version(void) {
    return ORBITCHECK_PLUGIN_VERSION;
}

int orbitcheck_supports_degree(int degree) {
    if (degree > 4 && has("touchy")) abort();
    return has("says-yes") || degree <= (has("degree-6") ? 6 : *fault ? 2 : 4);
}

void orbitcheck_yee_describe(orbitcheck_yee_traits *traits) {
    traits->dimensions = dimensions;
    traits->epsilon = sizeof(real) == sizeof(float) ? FLT_EPSILON : DBL_EPSILON;
    if (getenv("DECLARES")) traits->scheme = scheme;
}

typedef struct {
    int degree, node[3]; /* in the middle of the window */
    const int *n;
    real q, shift[3];
    double *current;
} particle;

typedef real line[WIDTH];

static void find_weights(int degree, int axis, real x, line w) {
    memset(w, 0, sizeof(line));
    w[REACH] = axis >= dimensions;
    if (axis >= dimensions) return;
    const real t = x + (real)(degree + 1) / 2, u = t - floor(t);
    real b[6] = {1};
    for (int r = 1; r <= degree; r++)
        for (int k = r; k >= 0; k--)
            b[k] = ((u + (real)k) * b[k] + (k ? ((real)(r + 1 - k) - u) * b[k - 1] : 0)) / (real)r;
    for (int k = 0; k <= degree; k++) w[REACH + (int)floor(t) - k] = b[k];
}

static void add(const particle *p, const int at[3], int l, real value) {
    int g[3];
    for (int a = 0; a < 3; a++) g[a] = p->node[a] + at[a] - REACH;
    if (l >= dimensions && has("far-away")) g[0] -= 2;
    if (value != 0) p->current[3 * ((g[0] * p->n[1] + g[1]) * p->n[2] + g[2]) + l] += value;
}

static real across(real y0, real y1, real z0, real z1, bool out_of_plane) {
    const real same = y0 * z0 + y1 * z1, mixed = y0 * z1 + y1 * z0;
    if (out_of_plane && has("swapped")) return third * (same / 2 + mixed);
    if (out_of_plane && has("odd-rule")) return (real)0.4 * same + (real)0.1 * mixed;
    if (out_of_plane && has("no-cross-term")) return (same + mixed) / 4;
    if (has_cross_term)
        return y0 * z0 + ((y1 - y0) * z0 + y0 * (z1 - z0)) / 2 + third * (y1 - y0) * (z1 - z0);
    return third * (same + mixed / 2);
}

/* Esirkepov's current from a to b, times `in_plane` and, out of the plane, times `share`. */
static void add_leg(const particle *p, const real a[3], const real b[3], real in_plane,
                    real fraction) {
    line old[3], now[3];
    for (int l = 0; l < 3; l++) {
        find_weights(p->degree, l, a[l], old[l]);
        find_weights(p->degree, l, b[l], now[l]);
    }
    for (int l = 0; l < 3; l++)
        for (int across_l = 0; across_l < WIDTH * WIDTH; across_l++) {
            const int y = (l + 1) % 3, z = (l + 2) % 3, j = across_l / WIDTH, k = across_l % WIDTH;
            if (old[y][j] + now[y][j] == 0 || old[z][k] + now[z][k] == 0) continue;
            const real w =
                p->q * across(old[y][j], now[y][j], old[z][k], now[z][k], l >= dimensions);
            int at[3] = {REACH, REACH, REACH};
            at[y] = j;
            at[z] = k;
            if (l >= dimensions) add(p, at, l, w * fraction * p->shift[l]);
            real flux = 0;
            for (at[l] = 0; l < dimensions && at[l] < WIDTH - 1; at[l]++)
                add(p, at, l, flux += in_plane * w * (old[l][at[l]] - now[l][at[l]]));
        }
}

static void add_point(const particle *p, const real a[3], const real b[3], real s, int own_degree,
                      real weight) {
    for (int l = 0; l < 3; l++) {
        line w[3];
        for (int c = 0; c < 3; c++)
            find_weights(c == l ? own_degree : p->degree, c,
                         a[c] + s * (b[c] - a[c]) - (real)(c == l) / 2, w[c]);
        const real amount = weight * p->q * (l < dimensions ? b[l] - a[l] : p->shift[l]);
        for (int i = 0; i < WIDTH; i++)
            for (int j = 0; j < WIDTH && w[0][i] != 0; j++)
                for (int k = 0; k < WIDTH && w[1][j] != 0; k++)
                    add(p, (const int[]){i, j, k}, l, amount * w[0][i] * w[1][j] * w[2][k]);
    }
}

/* By Gauss's seven points, from Abramowitz and Stegun, table 25.4. */
static void integrate(const particle *p, const real a[3], const real b[3], real begin, real end) {
    static const real node[4] = {0, 0.4058451513773972, 0.7415311855993945, 0.9491079123427585},
                      weight[4] = {0.4179591836734694, 0.3818300505051189, 0.2797053914892766,
                                   0.1294849661688697};
    for (int i = -3; i <= 3; i++)
        add_point(p, a, b, begin + (end - begin) * (1 + (i < 0 ? -node[-i] : node[i])) / 2,
                  p->degree - 1, (end - begin) * weight[abs(i)] / 2);
}

static void add_pieces(const particle *p, const real a[3], const real b[3], const real cut[3]) {
    real begin = 0;
    while (begin < 1) {
        real end = 1, from[3], to[3];
        for (int l = 0; l < 3; l++) end = cut[l] > begin ? fmin(end, cut[l]) : end;
        for (int l = 0; l < 3; l++) {
            from[l] = a[l] + begin * (b[l] - a[l]);
            to[l] = a[l] + end * (b[l] - a[l]);
        }
        if (is("exact"))
            integrate(p, a, b, begin, end);
        else
            add_leg(p, from, to, 1, end - begin);
        begin = end;
    }
}

static void add_orbit(const particle *p, const real a[3], const real b[3]) {
    const real offset = p->degree % 2 ? 0 : 0.5;
    real cut[3] = {1, 1, 1}, relay[3] = {0};
    bool crosses = false;
    for (int l = 0; l < dimensions; l++) {
        const real from = floor(a[l] + offset), to = floor(b[l] + offset),
                   knot = fmax(from, to) - offset;
        crosses = crosses || from != to;
        if (from != to) cut[l] = (knot - a[l]) / (b[l] - a[l]);
        relay[l] = from != to ? knot : is("ez") ? b[l] : (a[l] + b[l]) / 2;
    }
    if (is("esirkepov")) add_leg(p, a, b, 1, 1);
    if (is("direct")) add_point(p, a, b, 0.5, p->degree, 1);
    if (is("split-esirkepov") || is("exact")) add_pieces(p, a, b, cut);
    if (!is("ez") && !is("zigzag")) return;
    const real fraction = is("zigzag") || (has("halves") && crosses) ? 0.5 : 0;
    add_leg(p, a, relay, 1, fraction);
    add_leg(p, relay, b, 1, fraction);
    if (fraction == 0) add_leg(p, a, b, 0, 1);
}

void orbitcheck_yee_deposit(int degree, const int n[3], const double start[3],
                            const double shift[3], double charge, double *current) {
    particle p = {degree, {0}, n, (real)charge, {0}, NULL};
    real a[3] = {0}, b[3] = {0};
    p.current = current;
    for (int l = 0; l < 3; l++) {
        const real x = (real)start[l] * spacing[l], v = (real)shift[l] * spacing[l] / dt;
        p.shift[l] = v * dt / spacing[l];
        if (l >= dimensions) continue;
        p.node[l] = (int)round(x / spacing[l]);
        a[l] = x / spacing[l] - (real)p.node[l];
        b[l] = (x + v * dt) / spacing[l] - (real)p.node[l];
    }
    add_orbit(&p, a, b);
}

void orbitcheck_yee_deposit_batch(int degree, const int n[3], int count, const double *start,
                                  const double *shift, const double *charge, double *current) {
    if (has("batch-crash") && count > 100) abort();
    for (ptrdiff_t p = 0; p < (has("batch-buffer") && count > 256 ? 256 : count); p++)
        orbitcheck_yee_deposit(degree, n, start + 3 * p, shift + 3 * p,
                               charge[has("batch-lane") && p % 8 == 7 ? p - 1 : p], current);
}

void orbitcheck_yee_deposit_charge(int degree, const int n[3], const double position[3],
                                   double charge, double *rho) {
    line w[3];
    int node[3];
    for (int l = 0; l < 3; l++) {
        node[l] = (int)round(position[l]) - REACH;
        find_weights(has("charge-degree") ? 1 : degree, l, (real)(position[l] - round(position[l])),
                     w[l]);
    }
    for (int at = 0; at < WIDTH * WIDTH * WIDTH; at++) {
        const int i = at / WIDTH / WIDTH, j = at / WIDTH % WIDTH, k = at % WIDTH;
        const real value = (real)charge * w[0][i] * w[1][j] * w[2][k];
        if (value != 0) rho[((node[0] + i) * n[1] + node[1] + j) * n[2] + node[2] + k] += value;
    }
}
