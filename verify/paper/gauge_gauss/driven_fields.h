/* The solver's field step alone, under a current that the caller prescribes. The fields are set and
 * read through the public interface, and transformed here by an oracle. */
#ifndef DRIVEN_FIELDS_H
#define DRIVEN_FIELDS_H

#include "harness/orbits/trial.h"
#include "oracles/calculus.h"

/* One Fourier mode of a time level, and of the current that led to it. */
typedef struct {
    double complex rho, phi, psi, a[3], u[3], e[3], b[3], j[3];
} field_mode;

/* i k . v, the divergence of one mode of a vector field. */
static inline double complex times_i_k_dot(const wavevector *w, const double complex v[3]) {
    return (double complex)I * (w->k[0] * v[0] + w->k[1] * v[1] + w->k[2] * v[2]);
}

/* A solver whose current is given, with the modes of its last two levels. It points into itself, so
 * it must not be copied or moved. */
typedef struct {
    oc_kernel source;    /* first, so that its deposit can find `current` */
    trial_field current; /* J on the nodes, for the next step */
    oc_settings settings;
    oc_solver *solver;
    calculus mesh;
    field_mode before[TRIAL_MAX_NODES], now[TRIAL_MAX_NODES];
    oc_state_report reported_before, reported;
} driven_fields;

/* Starts the fields at zero, or if `random` is not NULL, from noise that has no mean and no Nyquist
 * modes. Free the fields even after a failure. */
bool driven_fields_start(driven_fields *f, const oc_settings *settings, gsl_rng *random,
                         oc_error *error);
bool driven_fields_step(driven_fields *f, oc_error *error);
void driven_fields_free(driven_fields *f);

#endif
