/* Spectral derivatives on a periodic mesh, through FFTW's complex transform.
 *
 * Node (i, j, k) has the number g = (i n[1] + j) n[2] + k, and modes are numbered alike. A vector
 * field holds component l of node g at [3 g + l]. */
#ifndef CALCULUS_H
#define CALCULUS_H

#include <complex.h>
#include <fftw3.h>
#include <stdbool.h>

typedef struct {
    int index[3]; /* signed; n/2 counts as positive */
    double k[3];  /* of the first derivative, which a real field lacks at index n/2 */
    double k2;    /* of the Laplacian */
    bool nyquist; /* some index is n/2 */
} wavevector;

typedef struct {
    int n[3];
    double length[3];
    size_t nodes;
    bool zero_nyquist_k; /* in the Laplacian too; false unless the caller sets it */
    wavevector *waves;
    double complex *buffer;
    fftw_plan forward, inverse;
} calculus;

/* False when memory runs out. Free it in either case. */
bool calculus_init(calculus *c, const int n[3], const double length[3]);
void calculus_free(calculus *c);

/* The oracles fail when memory runs out, or when FFTW gives no plan. If it is the second on this
 * mesh, this names the transform, and else it is NULL. */
const char *unplanned_transform(const int n[3]);

wavevector calculus_wave(const calculus *c, size_t mode);

/* The largest wavenumber on the mesh, and the smallest but zero (infinity on a single node). */
double calculus_largest_k(const calculus *c);
double calculus_smallest_k(const calculus *c);

/* The forward DFT of field[0], field[stride], ..., over the number of nodes. It is valid until the
 * next call on `c`. */
const double complex *calculus_spectrum(const calculus *c, const double *field, size_t stride);

/* Each sets `out`, which must not be the input. */
void calculus_gradient(const calculus *c, const double *scalar, double *out);
void calculus_divergence(const calculus *c, const double *vector, double *out);
void calculus_curl(const calculus *c, const double *vector, double *out);
void calculus_laplacian(const calculus *c, const double *field, size_t components, double *out);

/* The RMS of the part of field[0], field[stride], ... that the next function would remove. */
double calculus_nyquist_rms(const calculus *c, const double *field, size_t stride);

/* Removes every mode that has an index n/2, in place. */
void calculus_drop_nyquist(const calculus *c, double *field, size_t components);

#endif
