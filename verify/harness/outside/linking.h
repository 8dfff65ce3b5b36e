/* Loads an outside library so that it calls its own functions. By the usual rule the program's
 * libraries come first, and a helper named step, advance or index would be the C library's. */
#ifndef LINKING_H
#define LINKING_H

#include "io/errors.h"

/* Loads the library, and returns the handle of dlopen() or NULL. Under a sanitizer a library cannot
 * be given its own functions, so there one whose names clash with the program's is refused. */
void *load_with_own_functions(const char *path, oc_error *error);

#endif
