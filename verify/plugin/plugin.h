/* Outside kernels: shared libraries written against <orbitcheck/plugin.h>. */
#ifndef PLUGIN_H
#define PLUGIN_H

#include "io/files.h"
#include "kernels/kernel.h"
#include "orbitcheck/plugin.h"
#include "simulation/subject.h"

typedef struct {
    oc_kernel kernel; /* first, so that the seam's functions can find the rest */
    const oc_kernel *stand_in;
    file_path path;
    __typeof__(orbitcheck_deposit) *deposit;
    __typeof__(orbitcheck_gather) *gather;
    __typeof__(orbitcheck_gradient) *gradient;
    __typeof__(orbitcheck_interpolate) *interpolate;
} plugin;

/* `name` is a built-in kernel or the path of a library. A library is kept in `storage`, which must
 * outlive the subject; use its kernel only in a child process. */
bool subject_open(const char *name, int threads, plugin *storage, subject *out, oc_error *error);

/* Fills in p->kernel, which calls the library's functions one orbit at a time, under guard. */
bool plugin_adapt(plugin *p);

#endif
