/* What a driver is, and running one in a process of its own. */
#ifndef DRIVER_H
#define DRIVER_H

#include "harness/checks/context.h"
#include "harness/checks/report_item.h"
#include "harness/processes/child.h"

/* How long a driver takes. `faults` tries the quick drivers on a bug first, and never tries one
 * that runs other drivers. */
typedef enum { COST_QUICK, COST_LONGER, COST_RUNS_DRIVERS } driver_cost;

enum { MAX_ITEM_LISTS = 5, MAX_RESIDUALS = 2 };

/* A part of the paper's report. It shows these items under the name and the identity of the driver
 * that it is `about`. */
typedef struct {
    const driver *about;
    const report_item *report_items[2];
} chapter;

/* A driver: a test program for one identity or one kind of check. docs/new-driver.md shows how to
 * write one. */
struct driver {
    const char *name, *summary;
    driver_cost cost;
    bool is_long; /* Long drivers start first, so that the others run beside them. */
    void (*run)(driver_run *run);
    bool on_yee_mesh; /* It takes a kernel of <orbitcheck/yee.h>. */
    /* What kind of saved input --replay may give it. */
    enum { REPLAYS_NOTHING, REPLAYS_TRIALS, REPLAYS_DECKS } replays;
    /* Saves the input of the plasma problem that ended the driver's process. It may be NULL. */
    void (*save_fatal_problem)(driver_run *run, size_t index, check *failed);
    /* Every table and figure that the driver writes, in lists. The lists that are not used are
     * NULL. */
    const report_item *report_items[MAX_ITEM_LISTS];
    /* The names, without a degree, of the checks that measure the residual of the driver's
     * identity. The report shows them at the top. */
    const char *residuals[MAX_RESIDUALS];
    const chapter *chapters; /* Only `paper` has chapters. The list ends with an empty one. */
};

enum { MAX_DRIVERS = 20 };

/* Whether the kernel is of the kind that the driver checks. */
bool driver_applies(const driver *chosen, const tested_code *tested);

/* Every table and figure that the driver writes, those of its chapters included, as one list. */
report_item_list driver_report_items(const driver *chosen);

/* Starts the driver in a child process. The child has results of its own, so run->results is
 * ignored. */
bool driver_start(const driver *chosen, const driver_run *run, child *out, oc_error *error);

/* Returns the checks of a driver whose process has ended. A crash or a hang is one more failed
 * check. */
checks *driver_collect(const driver *chosen, const driver_run *run, const child *ended);

#endif
