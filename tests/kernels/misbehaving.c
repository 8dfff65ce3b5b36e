/* An outside kernel with the fault that the variable FAULT names. With none, it is the example at
 * degree 1, which it wraps. */
#include "rare_edge.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

#define orbitcheck_plugin_version sound_version
#define orbitcheck_supports_degree sound_supports_degree
#define orbitcheck_deposit sound_deposit
#define orbitcheck_gather sound_gather
#define orbitcheck_gradient sound_gradient
#define orbitcheck_interpolate sound_interpolate
#include "../../docs/examples/my_kernel.c" /* NOLINT(bugprone-suspicious-include) */
#undef orbitcheck_plugin_version
#undef orbitcheck_supports_degree
#undef orbitcheck_deposit
#undef orbitcheck_gather
#undef orbitcheck_gradient
#undef orbitcheck_interpolate

static bool has(const char *fault) {
    static const char *chosen;
    if (!chosen) chosen = getenv("FAULT");
    if (!chosen) chosen = "";
    return chosen[0] == fault[0] && strcmp(chosen, fault) == 0;
}

/* A stencil that is one node off in every routine alike still conserves energy. */
#define PLACED(x) ((const double[]){(x)[0] + has("shifted"), (x)[1], (x)[2]})

int orbitcheck_plugin_version(void) {
    if (has("start-up") || (has("wanders") && chdir("elsewhere"))) abort();
#ifdef __SSE__
    if (has("flush")) _mm_setcsr(_mm_getcsr() | 0x8040); /* as linking with -ffast-math does */
#endif
    return has("version") ? 99 : sound_version();
}

int orbitcheck_supports_degree(int degree) {
    return degree == 1 && !has("no-degree");
}

#ifndef WITHOUT_DEPOSIT
void orbitcheck_deposit(int degree, const int n[3], const double start[3], const double shift[3],
                        const double amount[3], double *current) {
    const bool moves = shift[0] > 0.01;
    if (moves && has("crash")) abort();
    if (shift[0] > 3 && has("long-crash")) abort();
    if (moves && has("exit")) exit(0);
    while (moves && has("hang")) pause();
    if (moves && has("past-end")) current[3L * n[0] * n[1] * n[2]] += 1;
    if (moves && has("before-start")) current[-1] += 1;
    if (has("rare-edge") && is_rare_edge(start, shift)) return;
    static int calls;
    if (has("forgetful")) current[0] += 1e-3 * (calls++ % 7);
    if (has("overwrite")) memset(current, 0, sizeof(double[3]) * n[0] * n[1] * n[2]);
    const double moved[3] = {start[0] + (start[0] < 0 && has("truncation")), start[1], start[2]};
    if (!has("zeros")) sound_deposit(degree, n, PLACED(moved), shift, amount, current);
    if (has("late") && shift[0] > 0.1 && n[0] > 1) current[3] += 1e-7 * amount[0];
    if (has("nan")) memset(current, 0xff, sizeof(double[3]) * n[0] * n[1] * n[2]);
}
#endif

void orbitcheck_gather(int degree, const int n[3], const double start[3], const double shift[3],
                       const double *field, double mean[3]) {
    double all[3];
    sound_gather(degree, n, PLACED(start), shift, field, all);
    if (has("zeros")) memset(all, 0, sizeof all);
    memcpy(mean, all, (has("unset") ? 2 : 3) * sizeof *all);
    if (has("long-result")) mean[3] = 0;
}

void orbitcheck_gradient(int degree, const int n[3], const double start[3], const double shift[3],
                         const double *a_old, const double *a_new, double d[9]) {
    double moved[3]; /* a box that starts at -n / 2 rounds a position, perhaps onto a knot */
    for (int a = 0; a < 3; a++)
        moved[a] = has("origin") ? (start[a] - n[a] / 2.0) + n[a] / 2.0 : start[a];
    sound_gradient(degree, n, PLACED(moved), shift, a_old, a_new, d);
    if (has("zeros")) memset(d, 0, 9 * sizeof *d);
}

void orbitcheck_interpolate(int degree, const int n[3], const double position[3],
                            const double *field, double value[3]) {
    sound_interpolate(degree, n, PLACED(position), field, value);
    if (has("zeros")) memset(value, 0, 3 * sizeof *value);
}
