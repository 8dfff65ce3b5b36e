/* Work in a child process, so that a kernel that crashes or hangs is a result, not the end.
 * OpenMP does not survive a fork: a process that starts children must not run the solver itself. */
#ifndef CHILD_H
#define CHILD_H

#include "checks/checks.h"
#include "trials/trial.h"

#include <sys/types.h>

enum { HANG_SECONDS = 5 };

/* The call into an outside kernel that is under way. */
typedef struct {
    const char *function; /* a literal, and so valid in the parent too; NULL between calls */
    unsigned long serial;
    int degree, n[3];
    oc_orbit orbit;
} outside_call;

/* What the child leaves for its parent. */
typedef struct {
    checks results;
    bool finished;
    const char *offence; /* a literal: what the call did wrong */
    volatile outside_call call;
    bool in_trial;
    trial input;
} child_record;

typedef struct {
    pid_t pid; /* 0 in the child */
    child_record *record;
    int status;
} child;

/* Returns in both processes. The child must end with child_finish(). */
bool child_start(child *out, oc_error *error);
_Noreturn void child_finish(int status);

/* The record of this process; in one that is no child, a record that nobody reads. */
child_record *child_own_record(void);

bool in_child_process(void);

/* Ends the child over what the outside call under way has done. */
_Noreturn void child_abandon(const char *offence);

/* Passes on a deferred interrupt while it waits. */
void child_wait(child *running);

/* The first of several to end. Those with pid 0 are passed over. */
child *child_wait_any(child *running, size_t count);

/* For a child that did not finish: how it ended, and on which input. */
void child_describe_end(const child *ended, char *text, size_t size);

void child_release(child *ended);

#endif
