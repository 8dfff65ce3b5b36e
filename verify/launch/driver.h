/* What a driver is, and running one in a process of its own. */
#ifndef DRIVER_H
#define DRIVER_H

#include "checks/child.h"
#include "checks/context.h"
#include "checks/exhibit.h"
#include "trials/property.h"

typedef enum { COST_QUICK, COST_STEPS_PARTICLES, COST_RUNS_DRIVERS } driver_cost;

struct driver {
    const char *name, *summary;
    driver_cost cost;
    void (*run)(driver_run *run); /* all but the random trials */
    const examination *trials;    /* or NULL */
    const exhibit *exhibits;      /* ends with a NULL name */
};

enum { MAX_DRIVERS = 32 };

/* Starts the driver in a child process; run->results is ignored. */
bool driver_start(const driver *chosen, const driver_run *run, child *out, oc_error *error);

/* Once the child has ended. If it did not finish, that becomes a failed check. */
checks *driver_collect(const driver_run *run, const child *ended);

#endif
