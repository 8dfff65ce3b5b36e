/* A probe calls a kernel on a few orbits, through the same table of functions that the solver
 * uses. */
#ifndef PROBE_H
#define PROBE_H

#include "harness/orbits/trial.h"

enum { PAPER_GAUSS_POINTS = 16 };

/* A kernel, with the mesh, the degree and the quadrature that it is called with. */
typedef struct {
    const oc_kernel *kernel;
    oc_scheme scheme;
} probe;

probe probe_with_rule(const oc_kernel *kernel, int degree, const int n[3], bool split, int points);

/* A probe for the trial's mesh and degree. Its orbits are split, with the fewest Gauss points that
 * are exact. */
probe probe_exact(const oc_kernel *kernel, const trial *input);

/* A probe that puts the Gauss points of probe_exact() on the whole orbit, as if the splitting had
 * been forgotten. */
probe probe_unsplit(const oc_kernel *kernel, const trial *input);

/* A probe for unsplit orbits, with the paper's number of Gauss points. */
probe probe_paper_unsplit(const oc_kernel *kernel, const trial *input);

/* Clears `current`, and deposits the orbits on it. */
void probe_deposit(const probe *p, const trial_orbit *orbits, size_t count, double *current);

/* Finds the weights Sbar_g of one orbit, and leaves that of node g in current[3 g]. */
void probe_weights(const probe *p, const oc_orbit *orbit, double *current);

/* Gathers the fields along the orbits. Any result that the kernel leaves unset is NaN. */
void probe_gather(const probe *p, const trial_orbit *orbits, size_t count,
                  const oc_node_fields *fields, oc_gathered *out);

/* Fills `input` with trial_oblique(), and gathers along its orbit with the exact rule. */
probe probe_oblique(const oc_kernel *kernel, int degree, trial *input, oc_gathered *out);

#endif
