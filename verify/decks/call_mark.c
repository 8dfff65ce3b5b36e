#include "decks/call_mark.h"

#include <stdatomic.h>

static int latest;
static atomic_int under_way;
static volatile marked_call unread, *kept = &unread;

void pulse_enter(marked_call call) {
    *kept = call;
    under_way = latest = latest % 1000000 + 1;
}

void pulse_leave(void) {
    kept->has_returned = true;
    under_way = 0;
}

void pulse_keep_in(volatile marked_call *place) {
    kept = place;
}

int pulse_call(void) {
    return under_way;
}
