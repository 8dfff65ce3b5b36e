/* A kernel on the Yee mesh, as its driver calls it: an outside one, or a model of ours. */
#ifndef YEE_KERNEL_H
#define YEE_KERNEL_H

#include "decks/tested_code.h"
#include "yee/oracle/schemes.h"

enum { YEE_MOST_IN_BATCH = 300 };

/* The traits and the functions of <orbitcheck/yee.h>. Every function but `deposit` may be NULL.
 * Those that act at a point use the orbit's start. All orbits of a batch lie in the same block of
 * nodes. `interpolate` sets the three components of E, and then those of B. */
struct yee_kernel {
    int dimensions;
    double longest_shift, epsilon;
    yee_scheme declared; /* the scheme that the kernel declares, or YEE_SCHEMES for none */
    void (*deposit)(const yee_kernel *self, const yee_orbit *orbit, double *current);
    void (*gather)(const yee_kernel *self, const yee_orbit *orbit, const double *field,
                   double mean[3]);
    void (*interpolate)(const yee_kernel *self, const yee_orbit *orbit, const double *e,
                        const double *b, double at[6]);
    void (*deposit_charge)(const yee_kernel *self, const yee_orbit *orbit, double *rho);
    void (*deposit_batch)(const yee_kernel *self, const yee_orbit *orbits, size_t count,
                          double *current);
};

#endif
