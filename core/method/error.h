/* Reporting a failure to the caller. */
#ifndef OC_ERROR_H
#define OC_ERROR_H

#include "method/ieee.h"
#include "orbitcheck/solver.h"

/* Records a failure in `error`, which may be NULL, and returns its status. */
__attribute__((format(printf, 3, 4))) oc_status oc_fail(oc_error *error, oc_status status,
                                                        const char *format, ...);

#endif
