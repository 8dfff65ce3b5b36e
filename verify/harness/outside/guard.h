/* Guards the calls into an outside kernel. Each call is first noted for the parent process, and
 * writes into a fenced buffer: one with marked values before it and unmapped memory around it. A
 * crash, a stray write or a result that is left unset goes to abnormal_end_abandon_call(). */
#ifndef GUARD_H
#define GUARD_H

#include "harness/processes/abnormal_end.h"
#include "seam/tables.h"

enum { MOST_FENCED_VALUES = 1 << 19, MOST_RESULTS = 9 };

/* Sets up the fences and the handlers of crashes, in the process that will make the calls. Returns
 * false when memory runs out. */
bool guard_prepare(void);

/* Call guard_begin_loading() and guard_end_loading() around the loading of a library, whose
 * start-up code may crash or hang too. */
void guard_begin_loading(void);
void guard_end_loading(void);

/* Puts back the rounding mode and the working folder, which the calls so far may have changed. */
void guard_undo_changes(void);

/* Call guard_enter() and guard_leave() around each call of the library. `function` must be a string
 * literal. */
void guard_enter(const char *function, int degree, const int n[3], const oc_orbit *orbit);
void guard_leave(void);

/* Returns a fenced copy of the current, for the library to deposit on. */
double *guard_lend_current(const double *current, size_t count);
bool guard_current_is_intact(size_t count);

/* Checks the fence around a lent current, copies the current back, and ends the call. */
void guard_return_current(double *current, const double *lent, size_t count);

/* Returns fenced room for results. They are all NaN, so that it shows if the library adds to them
 * instead of setting them. */
double *guard_blank_results(size_t count);

/* Checks the fence around the results and that all were set, and ends the call. */
void guard_accept_results(const double *results, size_t count);

/* Fills the results of a call that was given up. */
void fill_with_nan(double *values, size_t count);

#endif
