/* Marks the calls into the solver, so that a driver's process can tell when one never returns. */
#ifndef PULSE_H
#define PULSE_H

void pulse_enter(void);
void pulse_leave(void);

/* The number of the call under way, or 0 between calls. Safe in a signal handler. */
int pulse_call(void);

#endif
