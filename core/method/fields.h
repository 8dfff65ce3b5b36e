/* The potentials, kept in Fourier space, and their Crank-Nicolson step. A coefficient is the
 * forward DFT over node indices divided by the number of nodes; only k_z >= 0 is stored. */
#ifndef OC_FIELDS_H
#define OC_FIELDS_H

#include "method/kernel.h"
#include "method/numeric.h"

#include <complex.h>

/* The threads and buffers that carry out the loops of loops.h. The method never looks inside. */
typedef struct oc_sharing oc_sharing;

/* What the field step needs to know of one Fourier mode. */
typedef struct {
    double k[3];   /* the wavevector of the first derivative, which is zero at index n/2 */
    double k2;     /* the Laplacian is -k2 */
    double source; /* 1 if charge and current keep this mode, else 0 */
    double copies; /* 2 if the mode stands for its conjugate too, else 1 */
} oc_wave;

/* The Fourier coefficients of one mode at one time level. */
typedef struct {
    double complex rho, phi, psi, a[3], u[3];
} oc_mode;

typedef struct {
    const oc_field_method *method;
    oc_mesh mesh;
    oc_nyquist nyquist;
    oc_sharing *sharing;
    double dt, kappa2, sigma1, sigma2;
    size_t nodes, modes;
    oc_wave *waves;
    oc_mode *now, *next;
    double complex *current;              /* J at the half step, three values per mode */
    double complex *work[2];              /* spectra that an inverse transform may destroy */
    double *grad_phi, *a_old, *a_new, *u; /* on the nodes; grad_phi and u at the half step */
    double *scratch;                      /* a vector field for any use between calls */

} oc_fields;

/* A way to advance the fields, as a table of functions that the harness can wrap. */
struct oc_field_method {
    void (*tabulate)(oc_fields *fields); /* fills `waves` */
    /* Finds `next` from `now` and `current`. */
    void (*advance)(const oc_fields *fields, oc_range modes);
};

extern const oc_field_method oc_crank_nicolson;

/* The stored modes form a mesh of their own, numbered as nodes are. */
typedef struct {
    int n[3];
} oc_mode_mesh;

static inline oc_mode_mesh oc_modes_of(const oc_mesh *mesh) {
    return (oc_mode_mesh){{mesh->n[0], mesh->n[1], mesh->n[2] / 2 + 1}};
}

/* Creates fields that are zero. The caller must set `sharing`. Returns NULL when memory runs
 * out. */
oc_fields *oc_fields_create(const oc_settings *settings);
void oc_fields_free(oc_fields *fields);
size_t oc_fields_bytes(const oc_mesh *mesh);

/* The signed DFT indices of a stored mode; n/2 counts as positive. */
void oc_mode_indices(const oc_fields *fields, size_t mode, int index[3]);

static inline double complex oc_complex(double re, double im) {
    const union {
        double parts[2];
        double complex whole;
    } z = {{re, im}};
    return z.whole;
}

static inline double complex oc_times_i(double complex z) {
    return oc_complex(-cimag(z), creal(z));
}

/* Re(conj(a) b), the real inner product of two complex numbers. */
static inline double oc_real_product(double complex a, double complex b) {
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

static inline double oc_squared(double complex z) {
    return oc_real_product(z, z);
}

/* The divergence i k.v of one mode of a vector field (3.7). */
static inline double complex oc_divergence(const oc_wave *wave, const double complex v[3]) {
    return oc_times_i(wave->k[0] * v[0] + wave->k[1] * v[1] + wave->k[2] * v[2]);
}

/* Component l of one mode of E = -grad phi - U (3.3). */
static inline double complex oc_electric(const oc_wave *wave, const oc_mode *mode, int l) {
    return -wave->k[l] * oc_times_i(mode->phi) - mode->u[l];
}

/* Component l of one mode of B = curl A (3.3). */
static inline double complex oc_magnetic(const oc_wave *wave, const oc_mode *mode, int l) {
    const int p = (l + 1) % 3, q = (l + 2) % 3;
    return oc_times_i(wave->k[p] * mode->a[q] - wave->k[q] * mode->a[p]);
}

#endif
