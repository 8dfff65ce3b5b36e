/* Passes over the particles. They are cut into chunks, which threads share, and each chunk into
 * blocks that fit the cache. A pass does several stages of the method on one block before it goes
 * on to the next. */
#ifndef OC_CHUNKS_H
#define OC_CHUNKS_H

#include "step/state.h"

/* One chunk's way through a pass. */
typedef struct {
    const oc_solver *solver;
    oc_chunk *chunk;
    oc_block block;
    bool has_deposited;
} oc_task;

typedef void oc_block_action(oc_task *task);

/* Depends on the size of the problem alone, so that no result depends on the threads. */
size_t oc_chunk_count(const oc_mesh *mesh, size_t particles);

/* Applies `action` to every block, and leaves the sum of the chunks' tallies in solver->tally. */
void oc_for_each_block(oc_solver *solver, oc_block_action *action);

/* The chunk's own mesh, cleared at the first call of a pass. */
double *oc_task_mesh(oc_task *task);

/* Sums of squares over all values of two iterates, and over their difference. */
typedef struct {
    double change2, old2, new2;
} oc_squares;

/* Replaces the vector field `density` by the sum of the chunks' meshes over the cell volume. */
oc_squares oc_merge_chunks(const oc_solver *solver, double *density);

#endif
