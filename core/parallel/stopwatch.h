/* Profiling: how the time of a step is shared among its phases. */
#ifndef OC_STOPWATCH_H
#define OC_STOPWATCH_H

#include "orbitcheck/solver.h"

/* All time belongs to one phase until the next begins. A zeroed stopwatch is stopped. */
typedef struct {
    bool running;
    oc_phase phase;
    double since;
    double seconds[OC_PHASE_COUNT];
} oc_stopwatch;

/* A stopwatch that is not `wanted` stays stopped, and then none of these reads the clock.
 * Switching returns the phase that it ends. */
void oc_stopwatch_start(oc_stopwatch *watch, bool wanted, oc_phase phase);
oc_phase oc_stopwatch_switch(oc_stopwatch *watch, oc_phase phase);
void oc_stopwatch_stop(oc_stopwatch *watch);

/* After a fused pass, whose phases interleave on several threads: shares out the wall time since
 * the phase began as the threads shared theirs, of which `busy` has the totals. */
void oc_stopwatch_apportion(oc_stopwatch *watch, const double busy[OC_PHASE_COUNT]);

#endif
