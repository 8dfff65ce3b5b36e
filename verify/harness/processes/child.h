/* Work in a child process, so that a kernel that crashes or hangs is a result, not the end.
 * Threads do not survive a fork, so a process that starts children must not hold a solver, or load
 * an outside kernel, which may start threads of its own. */
#ifndef CHILD_H
#define CHILD_H

#include "harness/processes/child_record.h"

#include <sys/types.h>

typedef struct {
    pid_t pid; /* 0 in the child */
    child_record *record;
    int status;
    bool has_ended;
} child;

/* Forks, and returns in both processes. The child must end with child_finish(). */
bool child_start(child *out, oc_error *error);
_Noreturn void child_finish(int status);

/* Waits for a child to end. If this process gets a deferred interrupt meanwhile, it passes that on
 * to the child. */
void child_wait(child *running);

/* Waits for the first of several children to end, and passes on a deferred interrupt. At least one
 * must be running. */
void child_wait_any(child *running, size_t count);

/* Ends the child if it still runs. */
void child_stop(child *running);

/* Describes how a child that did not finish has ended, and on which input. */
void child_describe_end(const child *ended, char *text, size_t size);

void child_release(child *ended);

#endif
