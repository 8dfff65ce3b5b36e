/* The one-dimensional test behind the paper's Tables 1 and 2. The paper gives neither its fields
 * nor its path, so this set-up is ours and the digits are not comparable. */
#ifndef CROSSING_H
#define CROSSING_H

#include "checks/context.h"
#include "trials/probe.h"
#include "trials/property.h"

#define CROSSING_SETUP                                                                             \
    "Eight nodes, with A = sin(t + 0.3) + 0.5 cos(3t) before the step and A = 1.1 sin(t + 0.4) + " \
    "0.4 cos(3t + 0.2) after it, where t = 2 pi i / 8. The orbit ends the crossing size past a "   \
    "knot and starts twice that before it. Unsplit quadrature uses 16 Gauss points."

#define TABLE1_CAPTION                                                                             \
    "Table 1. Chain-rule residual of the linear spline against the crossing size, in "             \
    "cells. " CROSSING_SETUP
#define TABLE2_CAPTION                                                                             \
    "Table 2. The same residual against the spline degree, for a crossing of 0.1 cells. The "      \
    "paper does not state its set-up, so its digits are not expected to match."

/* R_A of each orbit, with dt U = a_new - a_old. */
finding chain_rule_finding(const probe *p, const trial *input);

/* The worst |R_A| of a finding. */
double finding_residual(finding found);

finding crossing_finding(const oc_kernel *kernel, int degree, double crossing, bool split);

/* Writes table1.csv and table2.csv. What the kernel cannot do is NaN. */
void crossing_write_tables(driver_run *run);

#endif
