#include "io/errors.h"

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

bool error_add_context(oc_error *error, const char *format, ...) {
    const oc_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    APPEND(error->message, ": %s", cause.message);
    return false;
}

void notice(const char *format, ...) {
    fixed_string shown;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(shown.text, sizeof shown.text, format, arguments);
    va_end(arguments);
    fflush(stdout);
    fprintf(stderr, "orbitcheck: %s\n", on_one_line(shown.text).text);
}

void print_line(const char *format, ...) {
    fixed_string shown;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(shown.text, sizeof shown.text, format, arguments);
    va_end(arguments);
    puts(on_one_line(shown.text).text);
}

/* A message is printed on one line, except that of a failed step, which may have several. */
exit_status error_report(const oc_error *error) {
    if (error->status != OC_STEP_FAILED) {
        notice("%s", error->message);
        return EXIT_REFUSED;
    }
    const char *line = error->message;
    notice("%.*s", (int)strcspn(line, "\n"), line);
    while ((line = strchr(line, '\n'))) {
        line++;
        fprintf(stderr, "%s\n",
                on_one_line(formatted("%.*s", (int)strcspn(line, "\n"), line).text).text);
    }
    return EXIT_FAILED;
}
