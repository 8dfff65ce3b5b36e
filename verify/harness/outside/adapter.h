/* Makes a kernel of the functions of an outside library. */
#ifndef ADAPTER_H
#define ADAPTER_H

#include "decks/subject.h"
#include "io/files.h"
#include "orbitcheck/plugin.h"
#include "seam/tables.h"
#include "yee/adapter.h"

struct plugin {
    oc_kernel kernel; /* first, so that the seam's functions can find the rest */
    const oc_kernel *stand_in;
    file_path path;
    yee_library yee;
    __typeof__(orbitcheck_supports_degree) *supports;
    __typeof__(orbitcheck_deposit) *deposit;
    __typeof__(orbitcheck_gather) *gather;
    __typeof__(orbitcheck_gradient) *gradient;
    __typeof__(orbitcheck_interpolate) *interpolate;
};

/* Fills in p->kernel, which calls the library's functions one orbit at a time, under guard. */
void plugin_adapt(plugin *p);

#endif
