/* An abnormal end is a call into an outside kernel that crashes, hangs or writes where it may not.
 * This file gives such a call up. That ends the child process, unless the caller is catching
 * abnormal ends. */
#ifndef ABNORMAL_END_H
#define ABNORMAL_END_H

#include "harness/processes/child_record.h"

#include <setjmp.h>

/* Starts the watchdog, so that a hang becomes an abnormal end too. Call it in a new child
 * process. */
void abnormal_ends_watch_for_hangs(void);

/* Gives up the outside call that is under way. `misbehaviour` is a string literal that says what
 * the call did, or NULL if it raised the signal with that number. */
_Noreturn void abnormal_end_abandon_call(const char *misbehaviour, int signal_number);

/* From now on an abnormal end spoils only the results of the calls, and the process goes on. A
 * search needs this to shrink an input that crashes. */
void abnormal_ends_begin_catching(void);

/* Stops catching, and describes the first abnormal end that was caught. The text is empty if there
 * was none. */
fixed_string abnormal_ends_stop_catching(void);

/* Whether an abnormal end has been caught. An adapter then returns NaN, and makes no further
 * call. */
bool abnormal_end_is_noted(void);
bool abnormal_ends_are_caught(void);

/* Where a call that is given up jumps to. While abnormal ends are caught, an adapter sets it with
 * sigsetjmp() before it calls the library. */
extern sigjmp_buf abnormal_end_catch_point;

/* Describes an abnormal end, such as "orbitcheck_deposit crashed (Segmentation fault)". */
fixed_string abnormal_end_describe(const child_record *record, int signal_number);

#endif
