/* What only a person at a terminal sees, and their Ctrl-C. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "io/errors.h"

typedef enum { COLOUR_RED = 31, COLOUR_GREEN = 32, COLOUR_YELLOW = 33 } colour;

/* Prints to stdout, in colour only if that is a terminal and NO_COLOR is not set. */
void print_coloured(colour shade, const char *text);

/* A progress bar with the time left. It shows on stderr, if that is a terminal and the label is not
 * NULL. */
typedef struct {
    const char *label;
    double total, started, shown;
} progress_bar;

progress_bar progress_begin(const char *label, double total);
void progress_update(progress_bar *bar, double done);
void progress_end(const progress_bar *bar);

/* From now on progress bars show only while `*turn` is true. This is for processes that share a
 * terminal. */
void progress_take_turns(const volatile bool *turn);

/* From now on SIGINT, SIGTERM, SIGHUP, SIGUSR1 and SIGXCPU only set a flag, so that work can stop
 * between steps. If one of the first three comes again two seconds later, it ends the process at
 * once. */
void interrupts_defer(void);
void interrupts_resume(void); /* those signals end the process again */
int interrupt_signal(void);   /* the signal that was deferred, or 0 */

#endif
