/* Errors and messages. A function of the harness reports a failure as core does, in an oc_error,
 * and returns false. */
#ifndef ERRORS_H
#define ERRORS_H

#include "io/fixed_string.h"
#include "orbitcheck/solver.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef enum { EXIT_HOLDS = 0, EXIT_FAILED = 1, EXIT_REFUSED = 2 } exit_status;

PRINTF_LIKE(3) void fail_with(oc_error *error, oc_status status, const char *format, ...);

/* Records bad input or a failed write, unless `error` already holds a failure. Its value is
 * false. */
#define refuse(error, ...)                                                                         \
    ((error)->status ? (void)0 : fail_with((error), OC_BAD_INPUT, __VA_ARGS__), false)

static inline bool out_of_memory(oc_error *error) {
    fail_with(error, OC_NO_MEMORY, "out of memory");
    return false;
}

/* Puts the formatted text and a colon before the error's message. Returns false. */
PRINTF_LIKE(2) bool error_add_context(oc_error *error, const char *format, ...);

/* Tells the user, on stderr, of something that is no error. */
PRINTF_LIKE(1) void notice(const char *format, ...);

/* Prints one line on stdout. A line break in a name that it holds is escaped. */
PRINTF_LIKE(1) void print_line(const char *format, ...);

/* Prints the message and gives the exit status that goes with it. */
exit_status error_report(const oc_error *error);

#endif
