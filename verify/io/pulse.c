#include "io/pulse.h"

#include <signal.h>

static volatile sig_atomic_t latest, under_way;

void pulse_enter(void) {
    under_way = latest = latest % 1000000 + 1;
}

void pulse_leave(void) {
    under_way = 0;
}

int pulse_call(void) {
    return under_way;
}
