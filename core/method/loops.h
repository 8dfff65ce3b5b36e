/* The loops over all particles and all Fourier modes, as the method needs them. parallel/ carries
 * them out, and no result depends on how it shares the work. */
#ifndef OC_LOOPS_H
#define OC_LOOPS_H

#include "method/state.h"

/* LOOPS OVER THE PARTICLES. One such loop is called a pass. It does several stages of the method on
 * one block of particles before it goes on to the next block. */

typedef struct oc_chunk oc_chunk;

/* One block of particles, as a pass hands it to an action. */
typedef struct {
    const oc_solver *solver;
    oc_block block;
    oc_tally *tally; /* what this block adds its sums to */
    oc_chunk *chunk; /* for the loop's own use */
} oc_task;

typedef void oc_block_action(oc_task *task);

/* Applies `action` to every block, and leaves the sum of the tallies in solver->tally. */
void oc_for_each_block(oc_solver *solver, oc_block_action *action);

/* Calls the kernel's deposit on these orbits of the task's block. */
void oc_task_deposit(oc_task *task, const oc_orbits *orbits);

/* Calls the kernel's gather on the task's orbits, with the results in block.gathered. */
void oc_task_gather(oc_task *task, const oc_node_fields *fields);

/* Sums of squares over all values of two iterates, and over their difference. */
typedef struct {
    double change2, old2, new2;
} oc_squares;

/* Replaces the vector field `density` by all that the last pass deposited, divided by the cell's
 * volume, and returns how it changed. If long orbits did not fit their buffers, the deposit is
 * repeated by calling `deposit`. That may be NULL only if no orbit had a shift. */
oc_squares oc_collect_deposits(oc_solver *solver, oc_block_action *deposit, double *density);

/* LOOPS OVER THE MODES AND THE NODES. */

typedef void oc_mode_action(const oc_fields *fields, oc_range modes);
void oc_for_each_mode(const oc_fields *fields, oc_mode_action *action);

typedef struct {
    double energy; /* an energy or a work, added up with compensation */
    double gauss2, gauge2, a2, e_terms2;
} oc_mode_sums;

typedef oc_mode_sums oc_mode_sum(const oc_fields *fields, oc_range modes);
oc_mode_sums oc_sum_over_modes(const oc_fields *fields, oc_mode_sum *sum);

/* The largest absolute value in a vector field on the nodes. A NaN is ignored. */
double oc_fields_largest(const oc_fields *fields, const double *values);

/* Finds the spectrum of a vector field that oc_vector_field_create() made. */
void oc_fields_transform(const oc_fields *fields, double *field, double complex *spectrum);

/* Finds the vector field that has this spectrum, and destroys the spectrum. */
void oc_fields_invert(const oc_fields *fields, double complex *spectrum, double *field);

/* Finds the spectrum of a charge or a current. Unless the settings keep the Nyquist modes, those
 * are set to zero. */
void oc_fields_transform_source(const oc_fields *fields, double *field, double complex *spectrum);

#endif
