/* The memory that a child process shares with its parent. */
#ifndef CHILD_RECORD_H
#define CHILD_RECORD_H

#include "decks/call_mark.h"
#include "harness/checks/checks.h"
#include "harness/orbits/trial.h"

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
    const char *misbehaviour;   /* a literal: what the call did wrong */
    int fatal_signal;           /* or the signal that it raised */
    volatile outside_call call;
    volatile marked_call own_call; /* the latest into our own solver or kernel */
    size_t problem;                /* the whole problem under way, from 1; or 0 */
    bool in_trial;
    trial input;
} child_record;

/* The record of this process; in one that is no child, a record that nobody reads. */
child_record *child_own_record(void);

bool in_child_process(void);

/* In a new child. */
void child_adopt_record(child_record *record);

#endif
