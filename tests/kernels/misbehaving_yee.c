/* An outside kernel on the Yee mesh: Esirkepov's at degrees 1 and 2, in DIMENSIONS dimensions, with
 * the slip or fault that FAULT names, and declared as SCHEME. */
#include "rare_edge.h"

#include <orbitcheck/yee.h>

#include <math.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *fault = "";
static int dimensions = 3;

static bool has(const char *name) {
    return strcmp(fault, name) == 0;
}

/* A library may start threads as it loads. */
__attribute__((constructor)) static void set_up(void) {
    const char *chosen = getenv("FAULT"), *given = getenv("DIMENSIONS");
    if (chosen) fault = chosen;
    if (given) dimensions = given[0] - '0';
    if (has("wanders") && chdir("elsewhere")) abort();
    if (has("slow") && sleep(6)) abort();
#ifdef _OPENMP
#pragma omp parallel num_threads(2) if (has("threads"))
    usleep(1);
#endif
}

int orbitcheck_plugin_version(void) {
    return ORBITCHECK_PLUGIN_VERSION;
}

int orbitcheck_supports_degree(int degree) {
    return degree == 1 || (degree == 2 && !has("degree") && !has("hang"));
}

void orbitcheck_yee_describe(orbitcheck_yee_traits *traits) {
    traits->dimensions = dimensions;
    traits->scheme = getenv("SCHEME");
    if (has("short-steps")) traits->longest_shift = 0.45;
}

static double spline(int degree, int axis, double x) {
    const double r = fabs(x);
    if (axis >= dimensions) return 1;
    if (degree == 1) return fmax(0, 1 - r);
    return r < 0.5 ? 0.75 - r * r : r < 1.5 ? (1.5 - r) * (1.5 - r) / 2 : 0;
}

static int place(const int n[3], const int at[3], int l) {
    int g[3] = {at[0], at[1], at[2]};
    if (has("index") && l < dimensions) g[l] = (g[l] + 1) % n[l];
    if (has("fortran")) return 3 * ((g[2] * n[1] + g[1]) * n[0] + g[0]) + l;
    return 3 * ((g[0] * n[1] + g[1]) * n[2] + g[2]) + (has("swap") && l ? 3 - l : l);
}

static void misbehave(const int n[3], const double shift[3], double *current) {
#ifdef _OPENMP
    if (has("threads")) {
#pragma omp parallel num_threads(2)
        usleep(0);
    }
#endif
    static int calls;
    if (has("slow") && calls++ < 2 && sleep(calls == 1 ? 6 : 1)) abort();
    if (has("wanders") && (access("its-data", F_OK) || chdir("/"))) abort();
    for (int a = 0; a < 3; a++)
        if (has("short-steps") && fabs(shift[a]) >= 0.45) abort();
    if (has("forgetful")) current[0] += 1e-3 * (calls++ % 7);
    if (shift[0] < 0.9) return;
    sigset_t all;
    sigfillset(&all);
    if (has("deaf")) sigprocmask(SIG_BLOCK, &all, NULL);
    if (has("crash")) abort();
    while (has("hang") || has("deaf")) pause();
    if (has("nan")) current[0] = NAN;
    if (has("past-end")) current[3L * n[0] * n[1] * n[2]] += 1;
}

/* A current that circles a face keeps continuity. This one vanishes on an orbit along an axis. */
static void add_circle(const int n[3], const double start[3], double size, double *current) {
    const int i = (int)floor(start[0] + 0.123), j = (int)floor(start[1] + 0.123),
              k = (int)floor(start[2] + 0.123);
    current[place(n, (int[]){i, j, k}, 0)] += size;
    current[place(n, (int[]){i + 1, j, k}, 1)] += size;
    current[place(n, (int[]){i, j + 1, k}, 0)] -= size;
    current[place(n, (int[]){i, j, k}, 1)] -= size;
}

static double transverse_weight(int degree, const double a[3], const double shift[3],
                                const int g[3], int l) {
    const int y = (l + 1) % 3, z = (l + 2) % 3;
    const double late = has("cross-term") && l >= dimensions ? 0.25 : 0.5,
                 twelfth = has("twelfth") ? 0 : 1. / 12;
    if (has("direct"))
        return spline(degree, y, a[y] + shift[y] / 2 - g[y]) *
               spline(degree, z, a[z] + shift[z] / 2 - g[z]);
    const double y0 = spline(degree, y, a[y] - g[y]),
                 dy = spline(degree, y, a[y] + shift[y] - g[y]) - y0;
    const double z0 = spline(degree, z, a[z] - g[z]),
                 dz = spline(degree, z, a[z] + shift[z] - g[z]) - z0;
    return (y0 + late * dy) * (z0 + late * dz) + twelfth * dy * dz;
}

static void add_component(int degree, const int n[3], const double a[3], const double shift[3],
                          double q, int l, double *current) {
    const int y = (l + 1) % 3, z = (l + 2) % 3;
    int g[3];
    for (g[y] = 0; g[y] < n[y]; g[y]++)
        for (g[z] = 0; g[z] < n[z]; g[z]++) {
            const double w = transverse_weight(degree, a, shift, g, l);
            double flux = l < dimensions ? 0 : shift[l];
            for (g[l] = 0; g[l] < n[l] && w != 0; g[l]++) {
                flux += spline(degree, l, a[l] - g[l]) - spline(degree, l, a[l] + shift[l] - g[l]);
                if (has("direct"))
                    flux = shift[l] * spline(degree, l, a[l] + shift[l] / 2 - g[l] - 0.5);
                current[place(n, g, l)] += q * flux * w;
            }
        }
}

void orbitcheck_yee_deposit(int degree, const int n[3], const double start[3],
                            const double shift[3], double charge, double *current) {
    const double q = charge * (has("sign") ? -1 : has("factor") ? 0.25 : has("zeros") ? 0 : 1);
    double a[3];
    for (int l = 0; l < 3; l++)
        a[l] = start[l] - (has("centres") ? 0.5 : has("end") ? shift[l] : 0);
    if (has("rare-edge") && is_rare_edge(start, shift)) return;
    if (has("overwrite")) memset(current, 0, sizeof(double[3]) * n[0] * n[1] * n[2]);
    for (int l = 0; l < 3; l++) add_component(degree + has("degree"), n, a, shift, q, l, current);
    if (has("unknown") || has("near-miss"))
        add_circle(n, start, (has("unknown") ? 0.1 : 1e-6) * q * shift[0] * shift[1], current);
    if (has("bent") && fmin(shift[0], shift[1]) > 0.3) add_circle(n, start, 0.1 * q, current);
    misbehave(n, shift, current);
}

/* The mean over the orbit of the spline of one degree less, on the edge above node g. Between two
 * knots that is linear at most. */
static double mean_on_edge(int degree, double start, double shift, int g) {
    const double offset = degree == 2 ? 0.5 : 0, from = start + offset, to = from + shift;
    const double cut =
        floor(from) == floor(to) ? 1 : fmin(1, (fmax(floor(from), floor(to)) - from) / shift);
    double mean = 0;
    for (int piece = 0; piece < 2; piece++) {
        const double x = start + shift * (cut + piece) / 2 - g - 0.5;
        mean += (piece ? 1 - cut : cut) *
                (degree == 2 ? spline(1, 0, x) : floor(piece ? to : from) == g);
    }
    return mean;
}

#ifndef WITHOUT_GATHER
void orbitcheck_yee_gather(int degree, const int n[3], const double start[3], const double shift[3],
                           const double *field, double mean[3]) {
    for (int l = 0; l < 3; l++) {
        const int y = (l + 1) % 3, z = (l + 2) % 3;
        int g[3];
        mean[l] = 0;
        for (g[y] = 0; g[y] < n[y]; g[y]++)
            for (g[z] = 0; g[z] < n[z]; g[z]++) {
                const double w = transverse_weight(degree, start, shift, g, l);
                for (g[l] = 0; g[l] < n[l] && w != 0; g[l]++)
                    mean[l] +=
                        w * field[place(n, g, l)] *
                        (l < dimensions
                             ? mean_on_edge(degree, start[l] + (shift[l] == 0 && has("at-rest")),
                                            shift[l], g[l] + has("gather-index"))
                             : 1);
            }
        if (has("whole-pieces") && shift[l] == 0 && floor(start[y]) != floor(start[y] + shift[y]))
            mean[l] *= 2;
    }
}
#endif

void orbitcheck_yee_interpolate(int degree, const int n[3], const double position[3],
                                const double *e, const double *b, double e_at[3], double b_at[3]) {
    for (int c = 0; c < 6; c++) {
        double sum = 0;
        for (int g = 0; g < n[0] * n[1] * n[2]; g++) {
            const int at[3] = {g / n[2] / n[1], g / n[2] % n[1], g % n[2]};
            double weight = 1;
            for (int a = 0; a < 3 && weight != 0; a++) {
                const bool staggered = (a == c % 3) == (c < 3 || has("b-like-e"));
                const bool lowers =
                    staggered && degree == 2 && (has("lowered") || (has("mixed") && c == 1));
                const double x = position[a] - at[a];
                weight *= staggered && has("from-nodes")
                              ? (spline(degree, a, x) + spline(degree, a, x - 1)) / 2
                              : spline(degree - lowers, a, x - (staggered ? 0.5 : 0));
            }
            sum += weight * (c < 3 ? e : b)[3 * g + c % 3];
        }
        (c < 3 ? e_at : b_at)[c % 3] = sum;
    }
}
