/* Every driver of verify/CMakeLists.txt. */
#ifndef REGISTRY_H
#define REGISTRY_H

#include "harness/processes/driver.h"

/* With the five of the paper first; and in the order of faults.csv. */
extern const driver *const drivers[], *const drivers_by_column[];
extern const size_t driver_count;

/* NULL for an unknown name. */
const driver *driver_find(const char *name);

#endif
