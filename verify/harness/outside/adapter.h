/* Makes a kernel of the functions of an outside library. */
#ifndef ADAPTER_H
#define ADAPTER_H

#include "orbitcheck/plugin.h"
#include "seam/tables.h"

typedef struct {
    oc_kernel kernel; /* first, so that the seam's functions can find the rest */
    const oc_kernel *stand_in;
    __typeof__(orbitcheck_deposit) *deposit;
    __typeof__(orbitcheck_gather) *gather;
    __typeof__(orbitcheck_gradient) *gradient;
    __typeof__(orbitcheck_interpolate) *interpolate;
} plugin;

/* Fills in p->kernel and its stand-in, which calls the library's functions one orbit at a time,
 * under guard. */
void plugin_adapt(plugin *p, const char *name);

#endif
