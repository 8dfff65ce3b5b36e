/* Marks each call into the solver or the kernel. With these marks a driver's process can tell when
 * a call never returns, and its parent can tell which call crashed. */
#ifndef CALL_MARK_H
#define CALL_MARK_H

#include "seam/tables.h"

typedef struct {
    const char *what; /* a string literal, whose address is valid in the parent too */
    int degree, n[3];
    size_t count;   /* the number of particles or orbits */
    long step;      /* the step that the solver has reached; -1 for a call of the kernel */
    oc_orbit first; /* the first orbit, in a call of the kernel */
    bool has_returned;
} marked_call;

void call_mark_begin(marked_call call);
void call_mark_end(void);

/* From now on the latest call is kept at `place`. */
void call_marks_keep_in(volatile marked_call *place);

/* The number of the call under way, or 0 between calls. Another thread may call this. */
int call_mark_number(void);

#endif
