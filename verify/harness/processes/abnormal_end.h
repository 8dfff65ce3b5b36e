/* What becomes of a call into an outside kernel that crashes, hangs or writes where it may not. */
#ifndef ABNORMAL_END_H
#define ABNORMAL_END_H

#include "harness/processes/child_record.h"

#include <setjmp.h>

/* In a new child: makes a hang an offence too. */
void offences_watch_for_hangs(void);

/* Gives up the outside call under way over what it has done, which ends the child unless it is
 * forgiving. `offence` is a literal, or NULL for the signal with that number. */
_Noreturn void offence_abandon_call(const char *offence, int signal_number);

/* Between these two an offence costs only the results of the calls, which is what a search needs.
 * The second says what the first offence was, and is empty if there was none. */
void offences_forgive(void);
phrase offences_end_forgiving(void);

/* While the child is forgiving, an adapter sets the way back with sigsetjmp before it calls. Once
 * an offence is noted it returns NaN, with no call. */
bool offence_is_noted(void);
bool offences_are_forgiven(void);
extern sigjmp_buf offence_way_back;

/* "orbitcheck_deposit crashed (Segmentation fault)" */
phrase offence_describe(const child_record *record, int signal_number);

#endif
