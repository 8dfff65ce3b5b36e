/* The memory that a child process shares with its parent. */
#ifndef CHILD_RECORD_H
#define CHILD_RECORD_H

#include "decks/call_mark.h"
#include "harness/checks/checks.h"
#include "harness/orbits/trial.h"

/* The call into an outside kernel that is under way. */
typedef struct {
    const char *function; /* a string literal, valid in the parent too; NULL between calls */
    int degree, n[3];
    oc_orbit orbit;
} outside_call;

/* What an outside library offers. */
typedef struct {
    unsigned parts, degrees; /* the same bits as in tested_code */
} library_offer;

/* What the child leaves for its parent. */
typedef struct {
    checks results;
    library_offer offer; /* set if the child was started to load a library */
    bool finished, has_called_kernel;
    /* Set by the parent when it is this child's turn to show progress. */
    volatile bool has_terminal;
    const char *misbehaviour; /* a string literal that says what an outside call did wrong */
    int fatal_signal;         /* the signal that an outside call raised, or 0 */
    volatile outside_call call;
    volatile marked_call own_call; /* the latest call into our own solver or kernel */
    size_t problem;                /* the number, from 1, of the plasma problem under way; or 0 */
    bool in_trial;                 /* whether `input` is being examined */
    trial input;
} child_record;

/* The record of this process. A process that is no child gets a record that nobody reads. */
child_record *child_own_record(void);

bool in_child_process(void);

/* Makes `record` the record of this process. Call it in a new child. */
void child_adopt_record(child_record *record);

#endif
