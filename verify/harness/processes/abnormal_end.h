/* What becomes of a call into an outside kernel that crashes, hangs or writes where it may not. */
#ifndef ABNORMAL_END_H
#define ABNORMAL_END_H

#include "harness/processes/child_record.h"

#include <setjmp.h>

/* In a new child: makes a hang an offence too. */
void abnormal_ends_watch_for_hangs(void);

/* Gives up the outside call under way over what it has done, which ends the child unless it is
 * forgiving. `offence` is a literal, or NULL for the signal with that number. */
_Noreturn void abnormal_end_abandon_call(const char *misbehaviour, int signal_number);

/* Between these two an offence costs only the results of the calls, which is what a search needs.
 * The second says what the first offence was, and is empty if there was none. */
void abnormal_ends_begin_catching(void);
fixed_string abnormal_ends_stop_catching(void);

/* While the child is forgiving, an adapter sets the way back with sigsetjmp before it calls. Once
 * an offence is noted it returns NaN, with no call. */
bool abnormal_end_is_noted(void);
bool abnormal_ends_are_caught(void);
extern sigjmp_buf abnormal_end_catch_point;

/* "orbitcheck_deposit crashed (Segmentation fault)" */
fixed_string abnormal_end_describe(const child_record *record, int signal_number);

#endif
