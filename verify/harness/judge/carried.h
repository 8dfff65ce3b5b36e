/* What the solver carries from step to step beside the physics. A fault there does its harm only
 * later, if at all, and far from its cause. */
#ifndef CARRIED_H
#define CARRIED_H

#include "io/errors.h"

/* The first thing that is wrong with the particles' cells, their order or their padding. Empty if
 * nothing is. */
fixed_string carried_state_fault(const oc_solver *solver);

#endif
