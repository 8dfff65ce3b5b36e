/* When an iteration has converged.
 *
 * The paper's test is on J and on v^{n+1}: the RMS change between two iterates must be below the
 * tolerance times their mean RMS. That test alone can never pass when a quantity cancels, as the
 * current of two equal streams does, or the force of a particle on itself. What is left is then
 * rounding error, which differs from one iterate to the next however long one iterates.
 *
 * So each quantity also has a floor: a few epsilons of the terms that were added to make it, taken
 * without their signs. A change below the floor counts as converged. In a relativistic run the
 * velocity is u / gamma, so each term that comes from a force is divided by the step's gamma. */
#ifndef OC_CONVERGENCE_H
#define OC_CONVERGENCE_H

#include "method/loops.h"

/* The RMS change between two iterates, their mean RMS, and the floor. */
typedef struct {
    double change, size, floor;
} oc_progress;

/* Notes the sizes of the fields, from which the floors are found. Call it before the first sweep of
 * a step. */
void oc_convergence_begin(oc_solver *solver);

/* Takes the particles' inertia, gamma m, from the pass that has just pushed them. */
void oc_update_inertia(oc_solver *solver);

/* The progress of the current in the last pass over the particles. `current` is what
 * oc_sum_current() returned. */
oc_progress oc_current_progress(const oc_solver *solver, oc_squares current);

/* The progress of the velocities in the last pass over the particles. */
oc_progress oc_velocity_progress(const oc_solver *solver);

/* The rounding error in the equation of a single particle: one epsilon of its terms. The particle
 * has orbit i of the block. */
double oc_particle_rounding(const oc_task *task, size_t i, size_t particle, double mean_gamma);

/* Whether both changes are within the tolerance, or below their floors. */
bool oc_converged(oc_progress current, oc_progress velocity, double tolerance);

/* Whether the iteration diverges, so that further sweeps would only cost more as the orbits grow.
 * `first` is the velocities' progress in the first sweep. */
bool oc_diverged(oc_progress first, oc_progress velocity, double tolerance);

/* Reports each change over its size. Where the floor is above tolerance times size, the size is
 * raised to floor / tolerance, so that a converged step never reports more than the tolerance. */
void oc_report_errors(oc_progress current, oc_progress velocity, double tolerance,
                      oc_step_report *report);

#endif
