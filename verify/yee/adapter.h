/* Makes a yee_kernel of the functions of an outside library, which it calls under guard. */
#ifndef YEE_ADAPTER_H
#define YEE_ADAPTER_H

#include "io/errors.h"
#include "orbitcheck/yee.h"
#include "yee/kernel.h"

/* An outside library's functions of <orbitcheck/yee.h>. Those that it lacks are NULL. */
typedef struct {
    yee_kernel kernel; /* first, so that its functions can find the rest */
    __typeof__(orbitcheck_yee_describe) *describe;
    __typeof__(orbitcheck_yee_deposit) *deposit;
    __typeof__(orbitcheck_yee_deposit_batch) *deposit_batch;
    __typeof__(orbitcheck_yee_deposit_charge) *deposit_charge;
    __typeof__(orbitcheck_yee_gather) *gather;
    __typeof__(orbitcheck_yee_interpolate) *interpolate;
} yee_library;

/* Fills in library->kernel. It fails if the library declares traits that <orbitcheck/yee.h> does
 * not allow. */
bool yee_adapt(yee_library *library, oc_error *error);

#endif
