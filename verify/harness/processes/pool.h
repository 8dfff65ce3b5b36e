/* Runs drivers side by side, each in a process of its own, and gives their results in order. */
#ifndef POOL_H
#define POOL_H

#include "harness/processes/driver.h"

enum { MAX_JOBS = 128 };

/* Start with only `at_once` set. */
typedef struct {
    size_t at_once, count, running, collected;
    const driver *drivers[MAX_JOBS];
    driver_run runs[MAX_JOBS];
    child children[MAX_JOBS];
} driver_pool;

/* run->results is ignored. */
bool pool_add(driver_pool *pool, const driver *chosen, const driver_run *run, oc_error *error);

/* Waits for the next job. Its results last until the pool is released. NULL after the last, after
 * an interrupt, or once `error` holds a problem; the job's own go there too. */
checks *pool_next(driver_pool *pool, oc_error *error);

/* Ends the jobs that still run. */
void pool_release(driver_pool *pool);

#endif
