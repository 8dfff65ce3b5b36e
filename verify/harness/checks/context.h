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

/* One run of a driver: what it tests, with which options, and where its results go. */
typedef struct {
    const char *name; /* the driver's name */
    const tested_code *tested;
    checks *results;
    const char *folder; /* where tables go; NULL to write nothing */
    long seed;
    long trials;              /* per degree; 0 for the driver's usual number */
    const trial *replay;      /* if set, only this trial is examined */
    const char *replay_deck;  /* if set, only this deck is examined */
    const audit_input *audit; /* the states, for `audit` */
    bool full;                /* --full */
    bool stop_at_failure, show_progress;
    int degree; /* the degree under test, which begins each check's name; or 0 */
    const driver *const *all_drivers; /* for `faults`, in the order of its columns */
    size_t driver_count;
} driver_run;

/* Adds a check that passes if `measured` is at most `limit`. Its name is formatted as by printf. */
PRINTF_LIKE(4)
check *check_at_most(driver_run *run, double measured, double limit, const char *name, ...);

/* Adds a check that passes if `measured` is at least `limit`. Its name is formatted as by
 * printf. */
PRINTF_LIKE(4)
check *check_at_least(driver_run *run, double measured, double limit, const char *name, ...);

/* Adds a check that a finding's error is at most `limit` eps. A failure reports the place, the two
 * values, and `input` unless that is NULL. */
void check_finding(driver_run *run, const finding *found, double limit, const char *name,
                   const char *input);

/* Whether the kernel has these parts. If it does not, `what` is listed as not checked. The
 * exception is PART_ANY_QUADRATURE, which no outside kernel can have, and whose absence gets only a
 * remark. */
bool can_check(driver_run *run, unsigned parts, const char *what);

/* Whether two threads may be started. If not, `what` is listed as not checked. */
bool can_use_threads(driver_run *run, const char *what);

/* Adds a remark that names the parts which the kernel lacks, and which `fast` supplies. This is for
 * a driver that runs whatever parts the kernel has. */
void remark_stand_in(driver_run *run);

/* Moves run->degree on to the next degree that the kernel has, and lists those that it lacks as not
 * checked. After the last it sets run->degree to 0 and returns false. Use it as
 * `while (next_degree(run))`. */
bool next_degree(driver_run *run);

/* Opens the table NAME.csv in the run's folder. If the run has no folder it returns NULL, on which
 * writing does nothing. */
table_writer *driver_table(driver_run *run, const char *name, const char *header);

/* A generator seeded from the run's seed and degree, or NULL when memory runs out. The caller frees
 * it. */
gsl_rng *driver_random(driver_run *run);

#endif
