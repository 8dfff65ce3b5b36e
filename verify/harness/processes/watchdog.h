/* The watchdog notices a call that does not return. It is a thread, and sends no signal until a
 * call is overdue. So a kernel that sleeps is not woken, and one that blocks signals cannot
 * hide. */
#ifndef WATCHDOG_H
#define WATCHDOG_H

#include <stdbool.h>

/* The kinds of call into an outside kernel, which are given different times. A function's first
 * call at a degree may have tables to set up. */
typedef enum { CALL_USUAL, CALL_FIRST, CALL_LOADING } call_kind;

/* What is done about a hang. Each function gets a string literal that says what the call did
 * wrong. */
typedef struct {
    /* Runs in a signal handler, on the hung thread. */
    void (*give_up_call)(const char *misbehaviour);
    void (*end_process)(const char *misbehaviour); /* runs if the call still does not end */
} hang_remedies;

/* Starts the watchdog, and returns 0 or an errno. Call it in a new child process, on the thread
 * that will make the calls. The watchdog also ends the process if its parent is gone. */
int watchdog_start(hang_remedies remedies);

void watchdog_call_begins(call_kind kind);
void watchdog_call_ends(void);
void watchdog_call_is_given_up(void);

/* Sets whether a call into our own solver that does not return ends the process too. At first it
 * does not. */
void watchdog_watch_solver(bool wanted);

#endif
