/* Outside kernels: shared libraries written against <orbitcheck/plugin.h>. */
#ifndef KERNEL_LIBRARY_H
#define KERNEL_LIBRARY_H

#include "decks/tested_code.h"
#include "harness/outside/adapter.h"
#include "yee/adapter.h"

/* An outside library, with the functions that were found in it. */
struct kernel_library {
    file_path path;
    __typeof__(orbitcheck_supports_degree) *supports;
    plugin own_method; /* the functions of plugin.h */
    yee_library yee;
};

/* Opens the kernel to be tested. `name` is that of a built-in kernel, or the path of a library. A
 * library is kept in `storage`, which must outlive `out`. */
bool tested_code_open(const char *name, int threads, kernel_library *storage, tested_code *out,
                      oc_error *error);

#endif
