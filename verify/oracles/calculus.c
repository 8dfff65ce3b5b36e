#include "oracles/calculus.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double wavenumber(const calculus *c, int axis, int index) {
    return 2 * M_PI * index / c->length[axis];
}

static wavevector find_wave(const calculus *c, size_t mode) {
    wavevector w = {0};
    unsigned rest = (unsigned)mode;
    for (int a = 2; a >= 0; a--) {
        const int index = (int)(rest % (unsigned)c->n[a]);
        rest /= (unsigned)c->n[a];
        w.index[a] = 2 * index > c->n[a] ? index - c->n[a] : index;
        const double k = wavenumber(c, a, w.index[a]);
        w.k[a] = 2 * index == c->n[a] ? 0 : k;
        w.k2 += k * k;
        w.nyquist = w.nyquist || 2 * index == c->n[a];
    }
    return w;
}

bool calculus_init(calculus *c, const int n[3], const double length[3]) {
    *c = (calculus){.n = {n[0], n[1], n[2]},
                    .length = {length[0], length[1], length[2]},
                    .nodes = (size_t)n[0] * (size_t)n[1] * (size_t)n[2]};
    c->buffer = fftw_alloc_complex(c->nodes);
    c->waves = malloc(c->nodes * sizeof *c->waves);
    if (!c->buffer || !c->waves) return false;
    for (size_t m = 0; m < c->nodes; m++) c->waves[m] = find_wave(c, m);
    c->forward = fftw_plan_dft(3, n, c->buffer, c->buffer, FFTW_FORWARD, FFTW_ESTIMATE);
    c->inverse = fftw_plan_dft(3, n, c->buffer, c->buffer, FFTW_BACKWARD, FFTW_ESTIMATE);
    return c->forward && c->inverse;
}

void calculus_free(calculus *c) {
    if (c->forward) fftw_destroy_plan(c->forward);
    if (c->inverse) fftw_destroy_plan(c->inverse);
    fftw_free(c->buffer);
    free(c->waves);
    *c = (calculus){0};
}

static bool is_planned(fftw_plan plan) {
    if (plan) fftw_destroy_plan(plan);
    return plan != NULL;
}

/* The name of a transform that FFTW cannot plan for this mesh, or NULL. Planning by estimate does
 * not touch the arrays, so they may be tiny. */
const char *unplanned_transform(const int n[3]) {
    double values[1];
    double complex modes[1];
    if (!is_planned(fftw_plan_dft_r2c(3, n, values, modes, FFTW_ESTIMATE)))
        return "real-to-complex transform (fftw_plan_dft_r2c)";
    const bool both = is_planned(fftw_plan_dft(3, n, modes, modes, FFTW_FORWARD, FFTW_ESTIMATE)) &&
                      is_planned(fftw_plan_dft(3, n, modes, modes, FFTW_BACKWARD, FFTW_ESTIMATE));
    return both ? NULL : "complex transform (fftw_plan_dft)";
}

static double laplacian_k2(const calculus *c, const wavevector *w) {
    return c->zero_nyquist_k ? w->k[2] * w->k[2] + w->k[1] * w->k[1] + w->k[0] * w->k[0] : w->k2;
}

wavevector calculus_wave(const calculus *c, size_t mode) {
    wavevector w = c->waves[mode];
    w.k2 = laplacian_k2(c, &w);
    return w;
}

double calculus_largest_k(const calculus *c) {
    double k = 0;
    for (int a = 0; a < 3; a++) k = hypot(k, wavenumber(c, a, c->n[a] / 2));
    return k;
}

double calculus_smallest_k(const calculus *c) {
    double k = INFINITY;
    for (int a = 0; a < 3; a++)
        if (c->n[a] > 1) k = fmin(k, wavenumber(c, a, 1));
    return k;
}

const double complex *calculus_spectrum(const calculus *c, const double *field, size_t stride) {
    for (size_t g = 0; g < c->nodes; g++) c->buffer[g] = field[g * stride] / (double)c->nodes;
    fftw_execute(c->forward);
    return c->buffer;
}

typedef enum { ALONG_X, ALONG_Y, ALONG_Z, LAPLACIAN, NYQUIST_PART } operation;

/* out += sign times the operation on `in`; each is one component of a field. */
static void add(const calculus *c, double sign, operation op, const double *in, size_t in_stride,
                double *out, size_t out_stride) {
    calculus_spectrum(c, in, in_stride);
    for (size_t m = 0; m < c->nodes; m++) {
        const wavevector *w = &c->waves[m];
        if (op <= ALONG_Z)
            c->buffer[m] *= (double complex)I * w->k[op];
        else
            c->buffer[m] *= op == LAPLACIAN ? -laplacian_k2(c, w) : w->nyquist;
    }
    fftw_execute(c->inverse);
    for (size_t g = 0; g < c->nodes; g++) out[g * out_stride] += sign * creal(c->buffer[g]);
}

void calculus_gradient(const calculus *c, const double *scalar, double *out) {
    memset(out, 0, 3 * c->nodes * sizeof *out);
    for (size_t a = 0; a < 3; a++) add(c, 1, (operation)a, scalar, 1, out + a, 3);
}

void calculus_divergence(const calculus *c, const double *vector, double *out) {
    memset(out, 0, c->nodes * sizeof *out);
    for (size_t a = 0; a < 3; a++) add(c, 1, (operation)a, vector + a, 3, out, 1);
}

void calculus_curl(const calculus *c, const double *vector, double *out) {
    memset(out, 0, 3 * c->nodes * sizeof *out);
    for (size_t a = 0; a < 3; a++) {
        const size_t next = (a + 1) % 3, last = (a + 2) % 3;
        add(c, 1, (operation)next, vector + last, 3, out + a, 3);
        add(c, -1, (operation)last, vector + next, 3, out + a, 3);
    }
}

void calculus_laplacian(const calculus *c, const double *field, size_t components, double *out) {
    memset(out, 0, components * c->nodes * sizeof *out);
    for (size_t l = 0; l < components; l++)
        add(c, 1, LAPLACIAN, field + l, components, out + l, components);
}

double calculus_nyquist_rms(const calculus *c, const double *field, size_t stride) {
    double rms = 0;
    calculus_spectrum(c, field, stride);
    for (size_t m = 0; m < c->nodes; m++)
        if (c->waves[m].nyquist) rms = hypot(rms, cabs(c->buffer[m]));
    return rms;
}

void calculus_drop_nyquist(const calculus *c, double *field, size_t components) {
    for (size_t l = 0; l < components; l++)
        add(c, -1, NYQUIST_PART, field + l, components, field + l, components);
}
