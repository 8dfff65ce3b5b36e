/* Profiling: how the time of a step is shared among its phases. */
#ifndef OC_STOPWATCH_H
#define OC_STOPWATCH_H

#include "orbitcheck/solver.h"

/* A stopwatch gives all time to one phase until the next begins. A zeroed one is stopped, and a
 * stopped one never reads the clock. */
typedef struct {
    bool running;
    oc_phase phase;
    double since;
    double seconds[OC_PHASE_COUNT];
} oc_stopwatch;

/* Starts the stopwatch in this phase if it is `wanted`, and otherwise leaves it stopped. */
void oc_stopwatch_start(oc_stopwatch *watch, bool wanted, oc_phase phase);

/* Begins another phase, and returns the phase that has ended. */
oc_phase oc_stopwatch_switch(oc_stopwatch *watch, oc_phase phase);
void oc_stopwatch_stop(oc_stopwatch *watch);

/* Divides the wall time since the phase began among all phases, in proportion to `busy`. This is
 * for a pass whose phases interleave on several threads, and `busy` has the threads' total time in
 * each. */
void oc_stopwatch_apportion(oc_stopwatch *watch, const double busy[OC_PHASE_COUNT]);

#endif
