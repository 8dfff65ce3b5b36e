/* Passes over the particles. They are cut into chunks, which threads share, and each chunk into
 * blocks that fit the cache. A pass does several stages of the method on one block before it goes
 * on to the next. */
#ifndef OC_CHUNKS_H
#define OC_CHUNKS_H

#include "method/state.h"

/* One chunk's way through a pass. */
typedef struct {
    const oc_solver *solver;
    oc_chunk *chunk;
    oc_block block;
    oc_scheme window_scheme;
    bool has_deposited;
} oc_task;

typedef void oc_block_action(oc_task *task);

/* The number of chunks is this, or less if their windows would not fit the store. It depends on the
 * problem alone, so that no result depends on the threads. */
size_t oc_most_chunks(size_t particles);

/* The size of solver->window_store. */
size_t oc_window_store_doubles(const oc_settings *settings, size_t particles);

/* Applies `action` to every block, and leaves the sum of the chunks' tallies in solver->tally. */
void oc_for_each_block(oc_solver *solver, oc_block_action *action);

/* The chunk's window, cleared at the first call of a pass. Deposit on it with task->window_scheme.
 */
double *oc_task_window(oc_task *task);

/* Whether the orbits of the last pass stayed inside the windows. Also sets the reach of the next
 * pass, so that the same orbits would. */
bool oc_windows_held(oc_solver *solver);

/* Sums of squares over all values of two iterates, and over their difference. */
typedef struct {
    double change2, old2, new2;
} oc_squares;

/* Replaces the vector field `density` by the sum of the chunks' windows over the cell volume. */
oc_squares oc_merge_chunks(const oc_solver *solver, double *density);

#endif
