/* What a driver is, and running one in a process of its own. */
#ifndef DRIVER_H
#define DRIVER_H

#include "harness/checks/context.h"
#include "harness/checks/report_item.h"
#include "harness/processes/child.h"

typedef enum { COST_QUICK, COST_LONGER, COST_RUNS_DRIVERS } driver_cost;

enum { MAX_ITEM_LISTS = 5, MAX_RESIDUALS = 2 };

/* A part of a report that stands under another driver's name and identity. */
typedef struct {
    const driver *about;
    const report_item *report_items[2];
} chapter;

struct driver {
    const char *name, *summary;
    driver_cost cost;
    bool is_long; /* it starts first, so as not to end alone */
    void (*run)(driver_run *run);
    bool on_yee_mesh; /* it takes a kernel of yee.h */
    enum { REPLAYS_NOTHING, REPLAYS_TRIALS, REPLAYS_DECKS } replays;
    /* Saves the input of the whole problem that ended the driver's process. May be NULL. */
    void (*save_fatal_problem)(driver_run *run, size_t index, check *failed);
    const report_item *report_items[MAX_ITEM_LISTS]; /* what it writes; the rest are NULL */
    /* The checks, without their degree, that measure the residual of its identity. */
    const char *residuals[MAX_RESIDUALS];
    const chapter *chapters; /* for `paper`, with more exhibits; they end with an empty one */
};

enum { MAX_DRIVERS = 20 };

/* Whether the kernel is of the kind that the driver checks. */
bool driver_applies(const driver *chosen, const tested_code *tested);

/* All that it writes: its lists, and those of its chapters. */
report_item_list driver_report_items(const driver *chosen);

/* Starts the driver in a child process; run->results is ignored. */
bool driver_start(const driver *chosen, const driver_run *run, child *out, oc_error *error);

/* Once the child has ended. If it did not finish, that becomes a failed check. */
checks *driver_collect(const driver *chosen, const driver_run *run, const child *ended);

#endif
