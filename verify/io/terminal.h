/* What only a person at a terminal sees, and their Ctrl-C. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "io/errors.h"

typedef enum { COLOUR_RED = 31, COLOUR_GREEN = 32, COLOUR_YELLOW = 33 } colour;

/* To stdout; coloured only on a terminal and without NO_COLOR. */
void print_coloured(colour shade, const char *text);

/* A bar with the time left, on stderr if that is a terminal. A NULL label shows none. */
typedef struct {
    const char *label;
    double total, started, shown;
} progress_bar;

progress_bar progress_begin(const char *label, double total);
void progress_update(progress_bar *bar, double done);
void progress_end(const progress_bar *bar);

/* From now on bars show only while `*turn` is true, as other processes share the terminal. */
void progress_take_turns(const volatile bool *turn);

/* From now on SIGINT, SIGTERM, SIGHUP, SIGUSR1 and SIGXCPU only set a flag, so that work can stop
 * between steps. If one of the first three comes again two seconds later, it ends the process at
 * once. */
void interrupts_defer(void);
void interrupts_resume(void); /* they end the process again */
int interrupt_signal(void);   /* 0 if there was none */

#endif
