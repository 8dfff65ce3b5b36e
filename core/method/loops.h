/* The loops over all particles and all Fourier modes, as the method needs them. parallel/ carries
 * them out, and no result depends on how it shares the work. */
#ifndef OC_LOOPS_H
#define OC_LOOPS_H

#include "method/state.h"

/* Over the particles. A pass does several stages of the method on one block of them before it goes
 * on to the next. */

typedef struct oc_chunk oc_chunk;

typedef struct {
    const oc_solver *solver;
    oc_block block;
    oc_tally *tally; /* what this block adds its sums to */
    oc_chunk *chunk; /* the loop's own */
} oc_task;

typedef void oc_block_action(oc_task *task);

/* Applies `action` to every block, and leaves the sum of the tallies in solver->tally. */
void oc_for_each_block(oc_solver *solver, oc_block_action *action);

/* The kernel's deposit, and its gather into block.gathered. */
void oc_task_deposit(oc_task *task, const oc_orbits *orbits);
void oc_task_gather(oc_task *task, const oc_node_fields *fields);

/* Sums of squares over all values of two iterates, and over their difference. */
typedef struct {
    double change2, old2, new2;
} oc_squares;

/* Replaces the vector field `density` by all that the last pass deposited, over the cell volume.
 * `deposit` must be able to repeat that, unless no orbit had a shift; it may then be NULL. */
oc_squares oc_collect_deposits(oc_solver *solver, oc_block_action *deposit, double *density);

/* Over the modes and the nodes. */

typedef void oc_mode_action(const oc_fields *fields, oc_range modes);
void oc_for_each_mode(const oc_fields *fields, oc_mode_action *action);

typedef struct {
    double energy; /* or work; it is added up with compensation */
    double gauss2, gauge2, a2, e_terms2;
} oc_mode_sums;

typedef oc_mode_sums oc_mode_sum(const oc_fields *fields, oc_range modes);
oc_mode_sums oc_sum_over_modes(const oc_fields *fields, oc_mode_sum *sum);

/* The largest size of any value of a vector field on the nodes. It passes over a NaN. */
double oc_fields_largest(const oc_fields *fields, const double *values);

/* The spectrum of a vector field made by oc_vector_field_create(), and back. The inverse
 * destroys its input. */
void oc_fields_transform(const oc_fields *fields, double *field, double complex *spectrum);
void oc_fields_invert(const oc_fields *fields, double complex *spectrum, double *field);

/* The same transform for a source, which loses the modes that it may not have. */
void oc_fields_transform_source(const oc_fields *fields, double *field, double complex *spectrum);

#endif
