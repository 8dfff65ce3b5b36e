#include "io/problem.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fail_with(oc_error *error, oc_status status, const char *format, ...) {
    error->status = status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

bool problem_in(oc_error *error, const char *format, ...) {
    const oc_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    APPEND(error->message, ": %s", cause.message);
    return false;
}

void notice(const char *format, ...) {
    phrase shown;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(shown.text, sizeof shown.text, format, arguments);
    va_end(arguments);
    /* A message quotes its input, whose control characters a terminal would obey. */
    for (char *c = shown.text; *c; c++)
        if (iscntrl((unsigned char)*c) && *c != '\n' && *c != '\t') *c = '?';
    fflush(stdout);
    fprintf(stderr, "orbitcheck: %s\n", shown.text);
}

exit_status problem_report(const oc_error *error) {
    notice("%s", error->message);
    return error->status == OC_STEP_FAILED ? EXIT_FAILED : EXIT_REFUSED;
}
