/* Linear theory for electrons on a fixed background, with omega_p = c = 1. */
#ifndef DISPERSION_H
#define DISPERSION_H

#include <complex.h>

/* The growth rate of two equal cold streams at +v0 and -v0 along k. `gamma` is their Lorentz
 * factor, or 1 for the paper's scheme. */
double two_stream_rate(double k, double v0, double gamma);

/* The growth rate of two equal cold streams at +v0 and -v0 across k. `gamma` is their Lorentz
 * factor, or 1 for the paper's scheme. */
double filamentation_rate(double k, double v0, double gamma);

/* The complex frequency omega + i gamma of the least damped Langmuir wave in a Maxwellian, for
 * k v_th up to about 0.7. */
double complex landau_root(double k, double thermal_velocity);

#endif
