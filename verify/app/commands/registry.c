#include "app/commands/registry.h"

#include <string.h>

#define DRIVER(symbol) extern const driver symbol;
#include "drivers.inc"
#undef DRIVER

#define DRIVER(symbol) &(symbol),
const driver *const drivers[] = {
#include "listed.inc"
};
const driver *const drivers_by_column[] = {
#include "drivers.inc"
};

const size_t driver_count = COUNT_OF(drivers);
_Static_assert(COUNT_OF(drivers) <= MAX_DRIVERS, "raise MAX_DRIVERS");

const driver *driver_find(const char *name) {
    for (size_t i = 0; i < driver_count; i++)
        if (strcmp(drivers[i]->name, name) == 0) return drivers[i];
    return NULL;
}
