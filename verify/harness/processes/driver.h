/* What a driver is, and running one in a process of its own. */
#ifndef DRIVER_H
#define DRIVER_H

#include "harness/checks/context.h"
#include "harness/checks/finding.h"
#include "harness/processes/child.h"
#include "paper/section.h"

typedef enum { COST_QUICK, COST_LONGER, COST_RUNS_DRIVERS } driver_cost;

struct driver {
    const char *name, *summary;
    driver_cost cost;
    bool is_longest;              /* with a slow kernel; it starts first, so as not to end alone */
    void (*run)(driver_run *run); /* all but the random trials */
    const examination *trials;    /* or NULL */
    bool on_yee_mesh;             /* it takes a kernel of yee.h, and replays its own trials */
    bool replays_decks;           /* --replay takes a deck, not a trial */
    /* Saves the input of the whole problem that ended the driver's process. May be NULL. */
    void (*save_fatal_problem)(driver_run *run, size_t index, check *failed);
    const exhibit *exhibits;    /* its own, or NULL */
    const paper_section *paper; /* its share of the paper, or NULL */
};

enum { MAX_DRIVERS = 20 };

/* Whether the kernel is of the kind that the driver checks. */
bool driver_applies(const driver *chosen, const subject *tested);

/* Adds a list of exhibits, which may be NULL, to the end of another. */
void exhibits_append(exhibit_list *all, const exhibit *more);

/* All that a driver writes: the claims, its share of the paper, and then its own. */
exhibit_list driver_exhibits(const driver *chosen);

/* Starts the driver in a child process; run->results is ignored. */
bool driver_start(const driver *chosen, const driver_run *run, child *out, oc_error *error);

/* Once the child has ended. If it did not finish, that becomes a failed check. */
checks *driver_collect(const driver *chosen, const driver_run *run, const child *ended);

#endif
