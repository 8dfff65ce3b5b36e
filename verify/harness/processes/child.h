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

/* Returns in both processes. The child must end with child_finish(). */
bool child_start(child *out, oc_error *error);
_Noreturn void child_finish(int status);

/* Passes on a deferred interrupt while it waits. */
void child_wait(child *running);

/* The same for the first to end of several, of which some must be running. */
void child_wait_any(child *running, size_t count);

/* Ends the child if it still runs. */
void child_stop(child *running);

/* For a child that did not finish: how it ended, and on which input. */
void child_describe_end(const child *ended, char *text, size_t size);

void child_release(child *ended);

#endif
