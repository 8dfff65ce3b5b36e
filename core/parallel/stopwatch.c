#include "parallel/stopwatch.h"

#include "method/numeric.h"
#include "parallel/machine.h"

/* The seconds since the last reading. */
static double lap(oc_stopwatch *watch) {
    const double before = watch->since;
    watch->since = oc_clock();
    return watch->since - before;
}

void oc_stopwatch_start(oc_stopwatch *watch, bool wanted, oc_phase phase) {
    watch->running = wanted;
    watch->phase = phase;
    if (wanted) lap(watch);
}

oc_phase oc_stopwatch_switch(oc_stopwatch *watch, oc_phase phase) {
    const oc_phase ended = watch->phase;
    if (watch->running) watch->seconds[ended] += lap(watch);
    watch->phase = phase;
    return ended;
}

void oc_stopwatch_stop(oc_stopwatch *watch) {
    oc_stopwatch_switch(watch, watch->phase);
    watch->running = false;
}

void oc_stopwatch_apportion(oc_stopwatch *watch, const double busy[OC_PHASE_COUNT]) {
    if (!watch->running) return;
    const double wall = lap(watch);
    double total = 0;
    for (int phase = 0; phase < OC_PHASE_COUNT; phase++) total += busy[phase];
    for (int phase = 0; phase < OC_PHASE_COUNT; phase++)
        watch->seconds[phase] += wall * oc_ratio(busy[phase], total);
}
