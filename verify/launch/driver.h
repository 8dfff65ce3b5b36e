/* What a driver is, and what it is given to work with. */
#ifndef DRIVER_H
#define DRIVER_H

#include "checks/child.h"
#include "checks/exhibit.h"
#include "io/table.h"
#include "simulation/subject.h"
#include "trials/property.h"

typedef struct driver driver;

typedef enum { COST_QUICK, COST_STEPS_PARTICLES, COST_RUNS_DRIVERS } driver_cost;

typedef struct {
    const driver *driver;
    const subject *tested;
    checks *results;
    const char *folder; /* NULL: write nothing */
    long seed;
    long trials;         /* a degree; 0 for the driver's usual number */
    const trial *replay; /* if set, only this trial is examined */
    bool stop_at_failure, show_progress;
    int degree; /* begins the name of each check while it is not 0 */
} driver_run;

struct driver {
    const char *name, *summary;
    driver_cost cost;
    void (*run)(driver_run *run); /* all but the random trials */
    const examination *trials;    /* or NULL */
    const exhibit *exhibits;      /* ends with a NULL name */
};

/* In the order of verify/CMakeLists.txt. */
extern const driver *const drivers[];
extern const size_t driver_count;

enum { MAX_DRIVERS = 32 };

const driver *driver_find(const char *name);

/* Starts run->driver in a child process; run->results is ignored. */
bool driver_start(const driver_run *run, child *out, oc_error *error);

/* Once the child has ended. If it did not finish, that becomes a failed check. */
checks *driver_collect(const driver_run *run, const child *ended);

PRINTF_LIKE(4)
check *check_at_most(driver_run *run, double measured, double limit, const char *name, ...);
PRINTF_LIKE(4)
check *check_at_least(driver_run *run, double measured, double limit, const char *name, ...);

/* Whether the kernel has these parts. If not, `what` is noted as not checked. */
bool can_check(driver_run *run, unsigned parts, const char *what);

/* Moves run->degree on to the next that the kernel has, noting the rest as not checked; false,
 * with run->degree 0 again, after the last. For: while (next_degree(run)) ... */
bool next_degree(driver_run *run);

/* NULL, which writes nothing, if the run has no folder. */
table *driver_table(driver_run *run, const char *name, const char *header);

/* Seeded from the run's seed and degree. NULL when out of memory. */
gsl_rng *driver_random(driver_run *run);

/* The random trials of run->driver. */
void search_trials(driver_run *run);

/* Saves a failed check's input beside the run's tables. */
void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed);

#endif
