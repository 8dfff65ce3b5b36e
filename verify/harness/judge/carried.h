/* Checks the bookkeeping that the solver carries from step to step, beside the physics. A fault
 * there does its harm only later, if at all, and far from its cause. */
#ifndef CARRIED_H
#define CARRIED_H

#include "io/errors.h"

/* Describes the first thing that is wrong with the particles' cell numbers, their order or their
 * padding. It is empty if nothing is wrong. */
fixed_string carried_state_fault(const oc_solver *solver);

#endif
