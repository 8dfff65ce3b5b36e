/* The particles' half of the robust solver. */
#ifndef OC_SETTLE_H
#define OC_SETTLE_H

#include "method/loops.h"

/* Solves each particle's own equations in frozen fields, starting from its present vbar. What is
 * left unsolved shows in oc_velocity_progress(). */
oc_block_action oc_settle;

#endif
