#include "harness/processes/pool.h"

#include "io/terminal.h"

bool pool_add(driver_pool *pool, const driver *chosen, const driver_run *run, oc_error *error) {
    if (pool->count == MAX_JOBS)
        return refuse(error, "at most %d drivers can be run in one go", MAX_JOBS);
    pool->drivers[pool->count] = chosen;
    pool->runs[pool->count++] = *run;
    return true;
}

/* The driver to start next: a long one if others can run beside it, and otherwise the first that
 * has not started. It is pool->count if all have started. */
static size_t next_to_start(const driver_pool *pool) {
    size_t next = pool->count;
    for (size_t i = pool->count; i-- > 0;) {
        if (pool->children[i].record) continue;
        if (pool->at_once > 1 && pool->drivers[i]->is_long) return i;
        next = i;
    }
    return next;
}

checks *pool_next(driver_pool *pool, oc_error *error) {
    const size_t due = pool->collected;
    while (due < pool->count && !error->status) {
        const size_t next = next_to_start(pool);
        if (interrupt_signal()) {
            fail_with(error, OC_STEP_FAILED, "interrupted; the earlier results are as they were");
        } else if (pool->children[due].has_ended) {
            checks *results =
                driver_collect(pool->drivers[due], &pool->runs[due], &pool->children[due]);
            pool->collected++;
            if (!results->error.status) return results;
            *error = results->error;
        } else if (next < pool->count && pool->running < pool->at_once) {
            pool->running +=
                driver_start(pool->drivers[next], &pool->runs[next], &pool->children[next], error);
        } else {
            if (pool->children[due].record) pool->children[due].record->has_terminal = true;
            child_wait_any(pool->children, pool->count);
            pool->running--;
        }
    }
    return NULL;
}

void pool_release(driver_pool *pool) {
    for (size_t i = 0; i < pool->count; i++) {
        child_stop(&pool->children[i]);
        child_release(&pool->children[i]);
    }
}
