/* What a driver is given to work with, and how it records its checks. */
#ifndef CONTEXT_H
#define CONTEXT_H

#include "decks/tested_code.h"
#include "harness/checks/checks.h"
#include "harness/checks/finding.h"
#include "io/table_writer.h"

#include <gsl/gsl_rng.h>

typedef struct driver driver;
typedef struct trial trial;
typedef struct audit_input audit_input;

typedef struct {
    const char *name; /* of the driver */
    const tested_code *tested;
    checks *results;
    const char *folder; /* NULL: write nothing */
    long seed;
    long trials;              /* a degree; 0 for the driver's usual number */
    const trial *replay;      /* if set, only this trial is examined */
    const char *replay_deck;  /* or only this deck */
    const audit_input *audit; /* the states, for `audit` */
    bool full;                /* --full */
    bool stop_at_failure, show_progress;
    int degree;                       /* begins the name of each check while it is not 0 */
    const driver *const *all_drivers; /* for `faults`, in the order of its columns */
    size_t driver_count;
} driver_run;

PRINTF_LIKE(4)
check *check_at_most(driver_run *run, double measured, double limit, const char *name, ...);
PRINTF_LIKE(4)
check *check_at_least(driver_run *run, double measured, double limit, const char *name, ...);

/* At most `limit` epsilons. A failure gives the place, the values, and the input unless that is
 * NULL. */
void check_finding(driver_run *run, const finding *found, double limit, const char *name,
                   const char *input);

/* Whether the kernel has these parts. If not, `what` is noted as not checked, unless no outside
 * kernel could have them. */
bool can_check(driver_run *run, unsigned parts, const char *what);

/* Whether two threads can be had. If not, `what` is noted as not checked. */
bool can_use_threads(driver_run *run, const char *what);

/* For a driver that runs with whatever parts the kernel has: says which the built-in one supplies.
 */
void remark_stand_in(driver_run *run);

/* Moves run->degree on to the next that the kernel has, noting the rest as not checked; false,
 * with run->degree 0 again, after the last. For: while (next_degree(run)) ... */
bool next_degree(driver_run *run);

/* NULL, which writes nothing, if the run has no folder. */
table_writer *driver_table(driver_run *run, const char *name, const char *header);

/* Seeded from the run's seed and degree. NULL when out of memory. */
gsl_rng *driver_random(driver_run *run);

#endif
