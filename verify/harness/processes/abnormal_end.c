#include "harness/processes/abnormal_end.h"

#include "harness/processes/watchdog.h"

#include <string.h>
#include <unistd.h>

sigjmp_buf offence_way_back;

/* Of this thread alone: a kernel's own threads have no way back. */
static _Thread_local volatile bool forgiving;

void offence_abandon_call(const char *offence, int signal_number) {
    child_own_record()->offence = offence;
    child_own_record()->fatal_signal = signal_number;
    watchdog_call_is_given_up();
    if (forgiving && child_own_record()->call.function) siglongjmp(offence_way_back, 1);
    _exit(EXIT_FAILED);
}

static void give_up_call(const char *offence) {
    offence_abandon_call(offence, 0);
}

static void end_process(const char *offence) {
    child_own_record()->offence = offence;
    _exit(EXIT_FAILED);
}

bool offence_is_noted(void) {
    return child_own_record()->offence || child_own_record()->fatal_signal;
}

bool offences_are_forgiven(void) {
    return forgiving;
}

void offences_forgive(void) {
    forgiving = true;
}

phrase offence_describe(const child_record *record, int signal_number) {
    const char *function = record->call.function ? record->call.function : "the process";
    return record->offence ? phrase_of("%s %s", function, record->offence)
                           : phrase_of("%s crashed (%s)", function, strsignal(signal_number));
}

phrase offences_end_forgiving(void) {
    const phrase offence =
        offence_is_noted() ? offence_describe(child_own_record(), child_own_record()->fatal_signal)
                           : (phrase){""};
    forgiving = false;
    child_own_record()->call.function = child_own_record()->offence = NULL;
    child_own_record()->fatal_signal = 0;
    return offence;
}

void offences_watch_for_hangs(void) {
    const int failure = watchdog_start((hang_remedies){give_up_call, end_process});
    if (failure)
        notice("a hang will go unnoticed, as no thread could be started: %s", strerror(failure));
}
