/* The list of drivers, which comes from verify/CMakeLists.txt. */
#ifndef REGISTRY_H
#define REGISTRY_H

#include "harness/processes/driver.h"

/* Every driver, in two orders. `drivers` has the paper's five first, and `drivers_by_column`
 * follows the columns of faults.csv. */
extern const driver *const drivers[], *const drivers_by_column[];
extern const size_t driver_count;

/* The driver of that name, or NULL. */
const driver *driver_find(const char *name);

#endif
