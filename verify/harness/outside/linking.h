/* Loads an outside library so that it calls its own functions. By the usual rule the program's
 * libraries come first, and a helper named step, advance or index would be the C library's. */
#ifndef LINKING_H
#define LINKING_H

#include "io/errors.h"

/* The handle of dlopen(), or NULL. Where the library cannot be given its own functions, as under a
 * sanitizer, one whose names clash is refused. */
void *load_with_own_functions(const char *path, oc_error *error);

#endif
