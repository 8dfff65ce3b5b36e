/* Every driver, in the order of verify/CMakeLists.txt. */
#ifndef REGISTRY_H
#define REGISTRY_H

#include "harness/processes/driver.h"

extern const driver *const drivers[];
extern const size_t driver_count;

/* NULL for an unknown name. */
const driver *driver_find(const char *name);

#endif
