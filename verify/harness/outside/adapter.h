/* Makes a kernel of the functions of an outside library. */
#ifndef ADAPTER_H
#define ADAPTER_H

#include "orbitcheck/plugin.h"
#include "seam/tables.h"

/* An outside library's functions of <orbitcheck/plugin.h>. Those that it lacks are NULL. */
typedef struct {
    oc_kernel kernel;          /* first, so that the seam's functions can find the rest */
    const oc_kernel *stand_in; /* the built-in kernel that supplies what the library lacks */
    __typeof__(orbitcheck_deposit) *deposit;
    __typeof__(orbitcheck_gather) *gather;
    __typeof__(orbitcheck_gradient) *gradient;
    __typeof__(orbitcheck_interpolate) *interpolate;
} plugin;

/* Fills in p->kernel and p->stand_in. The kernel calls the library's functions one orbit at a time,
 * under the guard of guard.h. */
void plugin_adapt(plugin *p, const char *name);

#endif
