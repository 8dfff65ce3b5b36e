/* Spectral derivatives on a periodic mesh, through FFTW's complex transform.
 *
 * Node (i, j, k) has the number g = (i n[1] + j) n[2] + k, and modes are numbered alike. A vector
 * field holds component l of node g at [3 g + l]. */
#ifndef CALCULUS_H
#define CALCULUS_H

#include <complex.h>
#include <fftw3.h>
#include <stdbool.h>

/* One Fourier mode of the mesh. */
typedef struct {
    int index[3]; /* the mode's signed indices; n/2 counts as positive */
    double k[3];  /* the wavevector of the first derivative, which is zero at index n/2 */
    double k2;    /* the Laplacian is -k2 */
    bool nyquist; /* some index is n/2 */
} wavevector;

/* A mesh, with the plans and the buffer for its transforms. */
typedef struct {
    int n[3];
    double length[3];
    size_t nodes;
    /* The Laplacian too takes k = 0 at index n/2. This is false unless the caller sets it. */
    bool zero_nyquist_k;
    wavevector *waves;
    double complex *buffer;
    fftw_plan forward, inverse;
} calculus;

/* Plans the transforms of a mesh. Returns false when memory runs out; free the calculus in either
 * case. */
bool calculus_init(calculus *c, const int n[3], const double length[3]);
void calculus_free(calculus *c);

/* Tells why an oracle has failed on this mesh. It returns the name of a transform for which FFTW
 * gives no plan, or NULL if there is none, which means that memory ran out. */
const char *unplanned_transform(const int n[3]);

wavevector calculus_wave(const calculus *c, size_t mode);

/* The largest wavenumber on the mesh. */
double calculus_largest_k(const calculus *c);

/* The smallest wavenumber on the mesh that is not zero. It is infinity on a single node. */
double calculus_smallest_k(const calculus *c);

/* The forward DFT of field[0], field[stride], ..., divided by the number of nodes. It is valid
 * until the next call on `c`. */
const double complex *calculus_spectrum(const calculus *c, const double *field, size_t stride);

/* The four derivatives. Each sets `out`, which must not be its input. */
void calculus_gradient(const calculus *c, const double *scalar, double *out);
void calculus_divergence(const calculus *c, const double *vector, double *out);
void calculus_curl(const calculus *c, const double *vector, double *out);
void calculus_laplacian(const calculus *c, const double *field, size_t components, double *out);

/* The RMS of the Nyquist modes of field[0], field[stride], ...: the modes that have an index
 * n/2. */
double calculus_nyquist_rms(const calculus *c, const double *field, size_t stride);

/* Removes every mode that has an index n/2, in place. */
void calculus_drop_nyquist(const calculus *c, double *field, size_t components);

#endif
