/* The Lorentz factor. The scheme has two kinetic energies: the paper's m v^2 / 2, and the
 * relativistic m u^2 / (gamma + 1) with u = gamma v. One code serves both, since 1 / c^2 = 0 makes
 * gamma 1 and u the velocity. */
#ifndef OC_LORENTZ_H
#define OC_LORENTZ_H

#include "orbitcheck/solver.h"

#include <math.h>

/* 1 / c^2 in a relativistic run, and otherwise 0. */
static inline double oc_per_c2(const oc_settings *settings) {
    return settings->relativistic ? 1 / (settings->kappa * settings->kappa) : 0;
}

static inline double oc_norm2(const double u[3]) {
    return u[0] * u[0] + u[1] * u[1] + u[2] * u[2];
}

static inline double oc_gamma(double per_c2, const double u[3]) {
    return per_c2 > 0 ? sqrt(1 + per_c2 * oc_norm2(u)) : 1;
}

/* The mean of gamma over the two ends of a step in which u changes by `change`. With vbar = (u +
 * change / 2) / mean gamma, the kinetic energy changes by exactly m vbar.change. */
static inline double oc_mean_gamma(double per_c2, const double u[3], const double change[3]) {
    const double later[3] = {u[0] + change[0], u[1] + change[1], u[2] + change[2]};
    return (oc_gamma(per_c2, u) + oc_gamma(per_c2, later)) / 2;
}

#endif
