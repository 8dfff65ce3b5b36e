#include "io/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool problem_in(oc_error *error, const char *format, ...) {
    const oc_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    append(error->message, sizeof error->message, ": %s", cause.message);
    return false;
}

exit_status problem_report(const oc_error *error) {
    fflush(stdout);
    fprintf(stderr, "orbitcheck: %s\n", error->message);
    return error->status == OC_STEP_FAILED ? EXIT_FAILED : EXIT_REFUSED;
}

void append(char *text, size_t size, const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}
