/* Calls a kernel on a few orbits, through the seam that the solver uses. */
#ifndef PROBE_H
#define PROBE_H

#include "harness/orbits/trial.h"

enum { PAPER_GAUSS_POINTS = 16 };

typedef struct {
    const oc_kernel *kernel;
    oc_scheme scheme;
} probe;

probe probe_with_rule(const oc_kernel *kernel, int degree, const int n[3], bool split, int points);

/* Split, with the fewest points that are exact. */
probe probe_exact(const oc_kernel *kernel, const trial *input);

/* The same points on the whole orbit, as if the splitting had been forgotten. */
probe probe_unsplit(const oc_kernel *kernel, const trial *input);

/* Unsplit, with the paper's number of points. */
probe probe_paper_unsplit(const oc_kernel *kernel, const trial *input);

/* Clears `current` first. */
void probe_deposit(const probe *p, const trial_orbit *orbits, size_t count, double *current);

/* Leaves Sbar_g in the x component of `current`. */
void probe_weights(const probe *p, const oc_orbit *orbit, double *current);

/* Whatever the kernel leaves unset is NaN. */
void probe_gather(const probe *p, const trial_orbit *orbits, size_t count,
                  const oc_node_fields *fields, oc_gathered *out);

/* Fills `input` with trial_oblique(), and gathers along its orbit with the exact rule. */
probe probe_oblique(const oc_kernel *kernel, int degree, trial *input, oc_gathered *out);

#endif
