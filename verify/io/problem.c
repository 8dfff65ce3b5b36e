#include "io/problem.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool problem_in(oc_error *error, const char *format, ...) {
    const oc_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    APPEND(error->message, ": %s", cause.message);
    return false;
}

exit_status problem_report(const oc_error *error) {
    fflush(stdout);
    oc_error shown = *error;
    /* A message quotes its input, whose control characters a terminal would obey. */
    for (char *c = shown.message; *c; c++)
        if (iscntrl((unsigned char)*c) && *c != '\n' && *c != '\t') *c = '?';
    fprintf(stderr, "orbitcheck: %s\n", shown.message);
    return error->status == OC_STEP_FAILED ? EXIT_FAILED : EXIT_REFUSED;
}
