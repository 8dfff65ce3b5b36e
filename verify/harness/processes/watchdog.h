/* Notices a call that does not return. It is a thread, and sends no signal until a call is overdue.
 * So a kernel that sleeps is not woken, and one that blocks signals cannot hide. */
#ifndef WATCHDOG_H
#define WATCHDOG_H

#include <stdbool.h>

/* Of a call into an outside kernel. The first at a degree may have tables to set up. */
typedef enum { CALL_USUAL, CALL_FIRST, CALL_LOADING } call_kind;

/* Each gets a literal that says what the call did wrong. */
typedef struct {
    void (*give_up_call)(const char *misbehaviour); /* in a signal handler, on the calling thread */
    void (*end_process)(const char *misbehaviour);  /* if that did not help */
} hang_remedies;

/* In a new child process, on the thread that will make the calls. It also ends the process if its
 * parent is gone. Returns 0, or an errno. */
int watchdog_start(hang_remedies remedies);

void watchdog_call_begins(call_kind kind);
void watchdog_call_ends(void);
void watchdog_call_is_given_up(void);

/* Whether a call into the solver that does not return ends the process too. At first it does not.
 */
void watchdog_watch_solver(bool wanted);

#endif
