/* Each call into an outside kernel is noted for the parent process first, and writes into fenced
 * memory. A crash, a stray write or a result left unset goes to abnormal_end_abandon_call(). */
#ifndef GUARD_H
#define GUARD_H

#include "harness/processes/abnormal_end.h"
#include "seam/tables.h"

enum { MOST_FENCED_VALUES = 1 << 19, MOST_RESULTS = 9 };

/* In the process that will make the calls. False when memory runs out. */
bool guard_prepare(void);

void guard_begin_loading(void);
void guard_end_loading(void);

/* After one call or several: puts back the rounding mode and the working folder. */
void guard_undo_changes(void);

void guard_enter(const char *function, int degree, const int n[3], const oc_orbit *orbit);
void guard_leave(void);

/* A fenced copy of the current. Returning it checks the fence, and ends the call. */
double *guard_lend_current(const double *current, size_t count);
bool guard_current_is_intact(size_t count);
void guard_return_current(double *current, const double *lent, size_t count);

/* Fenced results, all NaN, so that adding to them instead of setting them shows too. Accepting
 * them checks the fence and the values, and ends the call. */
double *guard_blank_results(size_t count);
void guard_accept_results(const double *results, size_t count);

/* What a call yields that was given up. */
void fill_with_nan(double *values, size_t count);

#endif
