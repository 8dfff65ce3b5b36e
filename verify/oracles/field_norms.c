#include "oracles/field_norms.h"

#include "oracles/nodes.h"

#include <complex.h>
#include <fftw3.h>

/* The places of the spectra, which are used twice. E and Gauss's law need those of U, rho and phi.
 * Then B and the gauge need those of A and psi. */
enum { U = 0, RHO = 3, PHI, SPECTRA, A = 0, PSI = 3 };

/* The spectra of a level's fields. A real field is given by the modes whose index along z is at
 * most n/2. */
typedef struct {
    const method_settings *method;
    const time_level *level;
    int stored[3];
    double *values;
    double complex *spectrum[SPECTRA];
    fftw_plan plan;
} spectra;

/* One stored mode. */
typedef struct {
    double k[3];  /* of the first derivative, which a real field lacks at index n/2 */
    double count; /* 2 if it stands for its mirror image too */
    double complex of[SPECTRA];
} mode;

static bool spectra_init(spectra *s, const method_settings *method, const time_level *level) {
    const int *n = method->n;
    *s = (spectra){.method = method,
                   .level = level,
                   .stored = {n[0], n[1], n[2] / 2 + 1},
                   .values = fftw_alloc_real(level->nodes)};
    bool ready = s->values != NULL;
    for (int i = 0; ready && i < SPECTRA; i++) {
        s->spectrum[i] = fftw_alloc_complex(node_count(s->stored));
        ready = s->spectrum[i] != NULL;
    }
    if (ready) s->plan = fftw_plan_dft_r2c(3, n, s->values, s->spectrum[0], FFTW_ESTIMATE);
    return s->plan != NULL;
}

static void spectra_free(spectra *s) {
    if (s->plan) fftw_destroy_plan(s->plan);
    fftw_free(s->values);
    for (int i = 0; i < SPECTRA; i++) fftw_free(s->spectrum[i]);
}

/* Puts the field's components into the spectra from `first` on, and returns its RMS. */
static double transform(const spectra *s, level_field field, size_t first) {
    const size_t components = level_components(field), nodes = s->level->nodes;
    const double per_node = 1 / (double)nodes;
    long double squares = 0;
    for (size_t l = 0; l < components; l++) {
        for (size_t g = 0; g < nodes; g++) {
            const double value = s->level->field[field][components * g + l];
            squares += (long double)value * value;
            s->values[g] = value * per_node;
        }
        fftw_execute_dft_r2c(s->plan, s->values, s->spectrum[first + l]);
    }
    return (double)sqrtl(squares * per_node);
}

static mode mode_at(const spectra *s, size_t number) {
    const int *n = s->method->n;
    int index[3];
    node_indices(s->stored, number, index);
    mode m = {.count = index[2] == 0 || 2 * index[2] == n[2] ? 1 : 2};
    for (int a = 0; a < 3; a++)
        if (2 * index[a] != n[a])
            m.k[a] = 2 * M_PI * (index[a] - (2 * index[a] > n[a]) * n[a]) / s->method->length[a];
    for (int i = 0; i < SPECTRA; i++) m.of[i] = s->spectrum[i][number];
    return m;
}

/* The coefficient of a derivative, i k z. */
static double complex derivative(double k, double complex z) {
    return -k * cimag(z) + k * creal(z) * (double complex)I;
}

/* A mode's part in a mean square. It is a long double, which has room for the square of any
 * double. */
static long double square(const mode *m, double complex z) {
    return m->count * ((long double)creal(z) * creal(z) + (long double)cimag(z) * cimag(z));
}

static void find_electric(const spectra *s, field_norms *out) {
    out->of[LEVEL_U] = transform(s, LEVEL_U, U);
    out->of[LEVEL_RHO] = transform(s, LEVEL_RHO, RHO);
    out->of[LEVEL_PHI] = transform(s, LEVEL_PHI, PHI);
    long double grad_phi2 = 0, e2 = 0, gauss2 = 0;
    for (size_t number = 0; number < node_count(s->stored); number++) {
        const mode m = mode_at(s, number);
        double complex gauss = -s->method->sigma1 * m.of[RHO];
        for (int a = 0; a < 3; a++) {
            const double complex grad_phi = derivative(m.k[a], m.of[PHI]);
            const double complex e = -grad_phi - m.of[U + a];
            grad_phi2 += square(&m, grad_phi);
            e2 += square(&m, e);
            gauss += derivative(m.k[a], e);
        }
        gauss2 += square(&m, gauss);
    }
    out->grad_phi = (double)sqrtl(grad_phi2);
    out->e = (double)sqrtl(e2);
    out->gauss = (double)sqrtl(gauss2);
}

static void find_magnetic(const spectra *s, field_norms *out) {
    out->of[LEVEL_A] = transform(s, LEVEL_A, A);
    out->of[LEVEL_PSI] = transform(s, LEVEL_PSI, PSI);
    long double b2 = 0, gauge2 = 0;
    for (size_t number = 0; number < node_count(s->stored); number++) {
        const mode m = mode_at(s, number);
        double complex gauge = m.of[PSI] / (s->method->kappa * s->method->kappa);
        for (int a = 0; a < 3; a++) {
            const int next = (a + 1) % 3, last = (a + 2) % 3;
            b2 += square(&m, derivative(m.k[next], m.of[A + last]) -
                                 derivative(m.k[last], m.of[A + next]));
            gauge += derivative(m.k[a], m.of[A + a]);
        }
        gauge2 += square(&m, gauge);
    }
    out->b = (double)sqrtl(b2);
    out->gauge = (double)sqrtl(gauge2);
}

bool field_norms_find(const method_settings *method, const time_level *level, field_norms *out) {
    spectra s;
    const bool ready = spectra_init(&s, method, level);
    if (ready) {
        find_electric(&s, out);
        find_magnetic(&s, out);
    }
    spectra_free(&s);
    return ready;
}

size_t field_norms_bytes_per_node(void) {
    return sizeof(double) + SPECTRA * sizeof(double complex);
}
