/* Marks the calls into the solver and the kernel. So a driver's process can tell when one never
 * returns, and its parent can tell which one crashed. */
#ifndef CALL_MARK_H
#define CALL_MARK_H

#include "seam/tables.h"

typedef struct {
    const char *what; /* a literal, and so valid in the parent too */
    int degree, n[3];
    size_t count;   /* of particles or orbits */
    long step;      /* that the solver has reached; -1 for a call of the kernel alone */
    oc_orbit first; /* for a call of the kernel */
    bool has_returned;
} marked_call;

void call_mark_begin(marked_call call);
void call_mark_end(void);

/* From now on the latest call is kept here. */
void call_marks_keep_in(volatile marked_call *place);

/* The number of the call under way, or 0 between calls. Safe on another thread. */
int call_mark_number(void);

#endif
