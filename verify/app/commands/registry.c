#include "app/commands/registry.h"

#include <string.h>

#define DRIVER(symbol) extern const driver symbol;
#include "driver_list.inc"
#undef DRIVER

const driver *const drivers[] = {
#define DRIVER(symbol) &(symbol),
#include "driver_list.inc"
};
const size_t driver_count = COUNT_OF(drivers);
_Static_assert(COUNT_OF(drivers) <= MAX_DRIVERS, "raise MAX_DRIVERS");

const driver *driver_find(const char *name) {
    for (size_t i = 0; i < driver_count; i++)
        if (strcmp(drivers[i]->name, name) == 0) return drivers[i];
    return NULL;
}
