#include "decks/call_mark.h"

#include <stdatomic.h>

static int latest;
static atomic_int under_way;
static volatile marked_call unread, *kept = &unread;

void call_mark_begin(marked_call call) {
    *kept = call;
    under_way = latest = latest % 1000000 + 1;
}

void call_mark_end(void) {
    kept->has_returned = true;
    under_way = 0;
}

void call_marks_keep_in(volatile marked_call *place) {
    kept = place;
}

int call_mark_number(void) {
    return under_way;
}
