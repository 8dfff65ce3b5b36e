/* Work in a child process, so that a kernel that crashes or hangs is a result, not the end.
 * Threads do not survive a fork, so a process that starts children must not hold a solver, or load
 * an outside kernel, which may start threads of its own. */
#ifndef CHILD_H
#define CHILD_H

#include "decks/call_mark.h"
#include "harness/checks/checks.h"
#include "harness/orbits/trial.h"

#include <setjmp.h>
#include <sys/types.h>

/* The call into an outside kernel that is under way. */
typedef struct {
    const char *function; /* a literal, and so valid in the parent too; NULL between calls */
    int degree, n[3];
    oc_orbit orbit;
} outside_call;

typedef struct {
    unsigned parts, degrees; /* as in a subject */
} library_offer;

/* What the child leaves for its parent. */
typedef struct {
    checks results;
    library_offer offer; /* if it was sent to load a library */
    bool finished, has_called_kernel;
    volatile bool has_terminal; /* set by the parent: no other child shows progress now */
    const char *offence;        /* a literal: what the call did wrong */
    int fatal_signal;           /* or the signal that it raised */
    volatile outside_call call;
    volatile marked_call own_call; /* the latest into our own solver or kernel */
    size_t problem;                /* the whole problem under way, from 1; or 0 */
    bool in_trial;
    trial input;
} child_record;

typedef struct {
    pid_t pid; /* 0 in the child */
    child_record *record;
    int status;
    bool has_ended;
} child;

/* Returns in both processes. The child must end with child_finish(). */
bool child_start(child *out, oc_error *error);
_Noreturn void child_finish(int status);

/* The record of this process; in one that is no child, a record that nobody reads. */
child_record *child_own_record(void);

bool in_child_process(void);

/* Gives up the outside call under way over what it has done, which ends the child unless it is
 * forgiving. `offence` is a literal, or NULL for the signal with that number. */
_Noreturn void child_abandon(const char *offence, int signal_number);

/* Between these two an offence costs only the results of the calls, which is what a search needs.
 * The second says what the first offence was, and is empty if there was none. */
void child_begin_forgiving(void);
phrase child_end_forgiving(void);

/* While the child is forgiving, an adapter sets the way back with sigsetjmp before it calls. Once
 * an offence is noted it returns NaN, with no call. */
bool child_has_offence(void);
bool child_is_forgiving(void);
extern sigjmp_buf child_way_back;

/* Passes on a deferred interrupt while it waits. */
void child_wait(child *running);

/* The same for the first of several to end. Those with pid 0, or that have ended, are passed over.
 */
child *child_wait_any(child *running, size_t count);

/* Ends the child if it still runs. */
void child_stop(child *running);

/* For a child that did not finish: how it ended, and on which input. */
void child_describe_end(const child *ended, char *text, size_t size);

void child_release(child *ended);

#endif
