/* The stages of a step, from which both nonlinear solvers are built. Line numbers are those of the
 * paper's Algorithm 1. */
#ifndef OC_STAGES_H
#define OC_STAGES_H

#include "method/field_step.h"
#include "method/loops.h"

/* STAGES ON ONE BLOCK OF PARTICLES. */

/* Lines 3 to 6: forms the orbits from vbar, splits them, and deposits their current (4.12). A block
 * with an orbit that is too long or not finite is not deposited; see oc_orbits_in_range(). */
oc_block_action oc_deposit_current;

/* Lines 5 and 10: gathers grad phi (4.22) and D^T vbar (4.19) along the orbits that vbar gives, and
 * A at their ends. */
oc_block_action oc_gather_force;

/* Gathers all that oc_gather_force does, and also Ubar (4.18) and D vbar, for the chain rule's
 * residual in line 14. */
oc_block_action oc_gather_force_and_chain;

/* Gathers the force along orbits that the caller has put into block.orbits itself. */
oc_block_action oc_gather_given_orbits;

/* Lines 11 and 12: advances P and v (4.23), and leaves the next iterate of vbar. */
oc_block_action oc_push_particles;

/* STAGES ON THE WHOLE MESH. */

/* Whether the last pass could deposit every orbit. */
bool oc_orbits_in_range(const oc_solver *solver);

/* Ends line 6: adds up the current of all blocks, and transforms it into `spectrum`. Returns how
 * the current has changed since the last sweep. */
oc_squares oc_sum_current(oc_solver *solver, double complex *spectrum);

/* Deposits the particles' own charge density (2.8) into the x component of the vector field
 * `density`. */
void oc_deposit_charge(oc_solver *solver, double *density);

#endif
