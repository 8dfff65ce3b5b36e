#include "harness/processes/child_record.h"

static child_record unread_record;
static child_record *own_record = &unread_record;

child_record *child_own_record(void) {
    return own_record;
}

bool in_child_process(void) {
    return own_record != &unread_record;
}

void child_adopt_record(child_record *record) {
    own_record = record;
    call_marks_keep_in(&record->own_call);
}
