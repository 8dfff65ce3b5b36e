/* The one-dimensional test behind the paper's Tables 1 and 2. The paper gives neither its fields
 * nor its path, so this set-up is ours and the digits are not comparable. */
#ifndef CROSSING_H
#define CROSSING_H

#include "harness/checks/finding.h"
#include "harness/orbits/probe.h"

#define CROSSING_SETUP                                                                             \
    "Set-up: one particle takes one step on a mesh of 8 × 1 × 1. Lengths are in cells, so the "  \
    "time step drops out. A is sin(t + 0.3) + 0.5 cos(3t) before the step and 1.1 sin(t + 0.4) + " \
    "0.4 cos(3t + 0.2) after it, where t = 2πi / 8 on node i. The orbit ends the crossing size "  \
    "past a "                                                                                      \
    "knot and starts twice that before it. It has 16 Gauss points unsplit, and the fewest that "   \
    "are exact when split."

/* R_A of each orbit, with dt U = a_new - a_old. */
finding chain_rule_finding(const probe *p, const trial *input);

/* The worst |R_A| of a finding. */
double finding_residual(finding found);

/* For the orbit from `before` cells before a knot to `crossing` cells past it. */
finding crossing_finding(const oc_kernel *kernel, int degree, double before, double crossing,
                         bool split);

/* The tables' own start, which puts the knot at two thirds of the path. At mid-path the leading
 * error would cancel by symmetry. */
static inline double crossing_start(double crossing) {
    return 2 * crossing;
}

#endif
