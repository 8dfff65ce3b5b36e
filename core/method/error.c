#include "method/error.h"

#include <stdarg.h>
#include <stdio.h>

oc_status oc_fail(oc_error *error, oc_status status, const char *format, ...) {
    if (!error) return status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    return status;
}
