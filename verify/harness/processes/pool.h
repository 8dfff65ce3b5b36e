/* Runs drivers side by side, each in a process of its own, and gives their results in order. */
#ifndef POOL_H
#define POOL_H

#include "harness/processes/driver.h"

enum { MAX_JOBS = 128 };

/* A queue of drivers, of which `at_once` run at a time. Start with only that member set. */
typedef struct {
    size_t at_once, count, running, collected;
    const driver *drivers[MAX_JOBS];
    driver_run runs[MAX_JOBS];
    child children[MAX_JOBS];
} driver_pool;

/* Adds a driver to the queue. Each has results of its own, so run->results is ignored. */
bool pool_add(driver_pool *pool, const driver *chosen, const driver_run *run, oc_error *error);

/* Waits for the next driver in the queue, and returns its results, which last until the pool is
 * released. It returns NULL after the last driver, after an interrupt, or once `error` holds a
 * failure. A driver's own error, such as a failed write, is put into `error` too. */
checks *pool_next(driver_pool *pool, oc_error *error);

/* Ends the jobs that still run. */
void pool_release(driver_pool *pool);

#endif
