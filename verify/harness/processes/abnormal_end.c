#include "harness/processes/abnormal_end.h"

#include "harness/processes/watchdog.h"

#include <string.h>
#include <unistd.h>

sigjmp_buf abnormal_end_catch_point;

/* Whether this thread catches abnormal ends. A kernel's own threads have no catch point to jump
 * to. */
static _Thread_local volatile bool is_catching;

void abnormal_end_abandon_call(const char *misbehaviour, int signal_number) {
    child_own_record()->misbehaviour = misbehaviour;
    child_own_record()->fatal_signal = signal_number;
    watchdog_call_is_given_up();
    if (is_catching && child_own_record()->call.function) siglongjmp(abnormal_end_catch_point, 1);
    _exit(EXIT_FAILED);
}

static void give_up_call(const char *misbehaviour) {
    abnormal_end_abandon_call(misbehaviour, 0);
}

static void end_process(const char *misbehaviour) {
    child_own_record()->misbehaviour = misbehaviour;
    _exit(EXIT_FAILED);
}

bool abnormal_end_is_noted(void) {
    return child_own_record()->misbehaviour || child_own_record()->fatal_signal;
}

bool abnormal_ends_are_caught(void) {
    return is_catching;
}

void abnormal_ends_begin_catching(void) {
    is_catching = true;
}

fixed_string abnormal_end_describe(const child_record *record, int signal_number) {
    const char *function = record->call.function ? record->call.function : "the process";
    return record->misbehaviour ? formatted("%s %s", function, record->misbehaviour)
                                : formatted("%s crashed (%s)", function, strsignal(signal_number));
}

fixed_string abnormal_ends_stop_catching(void) {
    const fixed_string misbehaviour =
        abnormal_end_is_noted()
            ? abnormal_end_describe(child_own_record(), child_own_record()->fatal_signal)
            : (fixed_string){""};
    is_catching = false;
    child_own_record()->call.function = child_own_record()->misbehaviour = NULL;
    child_own_record()->fatal_signal = 0;
    return misbehaviour;
}

void abnormal_ends_watch_for_hangs(void) {
    const int failure =
        watchdog_start((hang_remedies){.give_up_call = give_up_call, .end_process = end_process});
    if (failure)
        notice("a hang will go unnoticed, as no thread could be started: %s", strerror(failure));
}
