/* The stages of a step, from which both nonlinear solvers are built. Line numbers are those of the
 * paper's Algorithm 1. */
#ifndef OC_STAGES_H
#define OC_STAGES_H

#include "method/field_step.h"
#include "method/loops.h"

/* On one block of particles. */

/* Lines 3 to 6: forms the orbits from vbar, splits them, and deposits their current.
 * An orbit that is too long or not finite is never split; see oc_orbits_in_range(). */
oc_block_action oc_deposit_current;

/* Lines 5 and 10: gathers grad phi and D^T vbar along the same orbits, and A at their ends. */
oc_block_action oc_gather_force;

/* The same, and Ubar and D vbar too, for the chain rule of line 14. */
oc_block_action oc_gather_force_and_chain;

/* The gather alone, for a caller that has set block.orbits itself. */
oc_block_action oc_gather_given_orbits;

/* Lines 11 and 12: advances P and v, and leaves the next iterate of vbar. */
oc_block_action oc_push_particles;

/* On the whole mesh. */

/* Whether the last pass could deposit every orbit. */
bool oc_orbits_in_range(const oc_solver *solver);

/* Ends line 6: adds up the current, takes J to `spectrum`, and tells how it changed. */
oc_squares oc_sum_current(oc_solver *solver, double complex *spectrum);

/* The particles' own charge density, in the x component of the vector field `density`. */
void oc_deposit_charge(oc_solver *solver, double *density);

#endif
