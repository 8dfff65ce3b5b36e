/* The driver `faults`, which measures the harness itself. Each known kind of bug is put into the
 * real pipeline, and the other drivers, unchanged, must fail. */
#include "drivers/faults/fault.h"
#include "harness/processes/pool.h"
#include "io/terminal.h"
#include "seam/machine.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const fault *const lists[] = {quadrature_faults, orbit_faults, gradient_faults,
                                     solver_faults,     step_faults,  relativistic_faults,
                                     yee_faults};

static const fault *fault_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const fault *kind = lists[i]; kind->name; kind++)
            if (index-- == 0) return kind;
    return NULL;
}

static size_t fault_count(void) {
    size_t count = 0;
    while (fault_at(count)) count++;
    return count;
}

/* Whether each driver fails with one fault put in; NaN where it was not run. */
typedef struct {
    injection injected;
    double fails[MAX_DRIVERS];
} outcome;

static int failures(const outcome *o) {
    int count = 0;
    for (size_t d = 0; d < MAX_DRIVERS; d++) count += o->fails[d] == 1;
    return count;
}

static bool can_show(const fault *kind) {
    return !kind->needs_threads || oc_threads_allowed() > 1;
}

/* Which drivers are run on a fault. */
typedef enum { ALWAYS, IF_UNCAUGHT, IF_NAMED, IF_IT_CAUGHT } selection;

/* Whether driver d caught some fault at the degree of one control. A catch means nothing unless the
 * driver passes the same wrappers with no fault in them. Those controls follow the catalogue, one
 * for each degree. */
static bool caught_at_degree(const outcome *controls, size_t which, size_t d) {
    for (const outcome *o = controls - fault_count(); o < controls; o++)
        if (o->fails[d] == 1 &&
            o->injected.tested.degrees == controls[which].injected.tested.degrees)
            return true;
    return false;
}

static bool is_selected(const driver_run *run, selection rule, const outcome *all, size_t which,
                        size_t d) {
    const injection *injected = &all[which].injected;
    const driver *chosen = run->all_drivers[d];
    if (!isnan(all[which].fails[d]) || !can_show(injected->kind) ||
        !driver_applies(chosen, &injected->tested))
        return false;
    switch (rule) {
    case IF_UNCAUGHT: return !failures(&all[which]);
    case IF_NAMED: return injected->kind->catcher && !strcmp(injected->kind->catcher, chosen->name);
    case IF_IT_CAUGHT: return caught_at_degree(all, which, d);
    default: return true;
    }
}

static void run_driver(driver_run *run, size_t d, outcome *outcomes, size_t count, selection rule) {
    const driver *chosen = run->all_drivers[d];
    oc_error *error = &run->results->error;
    driver_pool pool = {.at_once = (size_t)threads_or_cores(run->tested->threads)};
    driver_run own = {
        .name = chosen->name, .seed = run->seed, .trials = run->trials, .stop_at_failure = true};
    size_t of_job[MAX_JOBS] = {0};
    for (size_t i = 0; i < count; i++) {
        own.tested = &outcomes[i].injected.tested;
        if (is_selected(run, rule, outcomes, i, d) && pool_add(&pool, chosen, &own, error))
            of_job[pool.count - 1] = i;
    }
    for (size_t job = 0, jobs = pool.count; job < jobs; job++) {
        const checks *results = pool_next(&pool, error);
        if (results) outcomes[of_job[job]].fails[d] = checks_count(results, VERDICT_FAIL) > 0;
    }
    pool_release(&pool);
}

/* Runs the drivers of one cost on the faults. It takes one driver after another, so that what is
 * run does not depend on which process ends first. */
static void run_drivers(driver_run *run, outcome *outcomes, size_t count, driver_cost cost,
                        selection rule) {
    progress_bar bar =
        progress_begin(run->show_progress ? "faults" : NULL, (double)run->driver_count);
    for (size_t d = 0; d < run->driver_count; d++) {
        if (run->all_drivers[d]->cost == cost) run_driver(run, d, outcomes, count, rule);
        progress_update(&bar, (double)d + 1);
    }
    progress_end(&bar);
}

static void prepare(const driver_run *run, outcome *o, const fault *kind, int degree, double size) {
    inject(&o->injected, run->tested->kernel, kind, degree, size);
    for (size_t d = 0; d < MAX_DRIVERS; d++) o->fails[d] = NAN;
}

static void write_matrix(driver_run *run, const outcome *outcomes) {
    char header[1024] = "fault,caught";
    for (size_t d = 0; d < run->driver_count; d++)
        if (run->all_drivers[d]->cost != COST_RUNS_DRIVERS)
            APPEND(header, ",%s", run->all_drivers[d]->name);
    table_writer *out = driver_table(run, "faults", header);
    for (size_t i = 0; i < fault_count(); i++) {
        table_add_text(out, fault_at(i)->name);
        TABLE_ADD(out, can_show(fault_at(i)) ? (double)(failures(&outcomes[i]) > 0) : NAN);
        for (size_t d = 0; d < run->driver_count; d++)
            if (run->all_drivers[d]->cost != COST_RUNS_DRIVERS)
                TABLE_ADD(out, outcomes[i].fails[d]);
    }
    table_writer_close(out);
}

/* Runs the drivers that take whole steps, with the faults put into a quick kernel. With the
 * reference kernel that would take many minutes. */
static void run_longer_drivers(driver_run *run, outcome *outcomes, size_t count, selection rule) {
    for (size_t i = 0; i < count; i++)
        outcomes[i].injected.host = tested_code_quick_kernel(run->tested);
    run_drivers(run, outcomes, count, COST_LONGER, rule);
    for (size_t i = 0; i < count; i++) outcomes[i].injected.host = run->tested->kernel;
}

/* Runs the drivers on every fault of the catalogue, and on the controls. Each fault is at one
 * degree, and the drivers are shown only that degree. */
static void run_catalogue(driver_run *run, outcome *outcomes) {
    static const fault none = {.name = "none", .is_control = true};
    const size_t count = fault_count();
    for (size_t i = 0; i < count; i++)
        prepare(run, &outcomes[i], fault_at(i), fault_at(i)->degree, 0);
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++)
        prepare(run, &outcomes[count + (size_t)degree - 1], &none, degree, 0);
    const selection rule = run->full ? ALWAYS : IF_UNCAUGHT;
    run_longer_drivers(run, outcomes, count, IF_NAMED);
    run_drivers(run, outcomes, count, COST_QUICK, rule);
    run_longer_drivers(run, outcomes, count, rule);
    run_drivers(run, outcomes + count, OC_MAX_DEGREE, COST_QUICK, IF_IT_CAUGHT);
    run_longer_drivers(run, outcomes + count, OC_MAX_DEGREE, IF_IT_CAUGHT);
    write_matrix(run, outcomes);
    for (size_t i = 0; i < count; i++) {
        const fixed_string name = formatted("drivers that catch: %s", fault_at(i)->name);
        if (!fault_at(i)->needs_threads || can_use_threads(run, name.text))
            check_at_least(run, failures(&outcomes[i]), 1, "%s", name.text);
    }
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++)
        check_at_most(run, failures(&outcomes[count + (size_t)degree - 1]), 0,
                      "drivers that fail with no fault at degree %d (control)", degree);
}

/* Finds, for each degree, the smallest size of a fault that the quick drivers catch. It tries
 * powers of ten from 1e-10 down, and stops at the first that is missed. */
static void find_smallest_caught(driver_run *run, const fault *kind,
                                 double smallest[OC_MAX_DEGREE]) {
    bool missed[OC_MAX_DEGREE] = {false};
    for (int d = 0; d < OC_MAX_DEGREE; d++) smallest[d] = INFINITY;
    for (int digits = 10; digits <= 16; digits++) {
        const double size = pow(10, -digits);
        outcome outcomes[OC_MAX_DEGREE];
        size_t count = 0;
        for (int d = 0; d < OC_MAX_DEGREE; d++)
            if (!missed[d]) prepare(run, &outcomes[count++], kind, d + 1, size);
        run_drivers(run, outcomes, count, COST_QUICK, IF_UNCAUGHT);
        const outcome *next = outcomes;
        for (int d = 0; d < OC_MAX_DEGREE; d++) {
            missed[d] = missed[d] || !failures(next++);
            if (!missed[d]) smallest[d] = size;
        }
    }
}

static void measure_sensitivity(driver_run *run) {
    table_writer *out = driver_table(run, "sensitivity", "quantity,degree,smallest_caught");
    for (const fault *kind = small_faults; kind->name; kind++) {
        double smallest[OC_MAX_DEGREE], worst = 0;
        find_smallest_caught(run, kind, smallest);
        for (int d = 0; d < OC_MAX_DEGREE; d++) {
            table_add_text(out, kind->name);
            TABLE_ADD(out, d + 1, smallest[d]);
            worst = fmax(worst, smallest[d]);
        }
        check_at_most(run, worst, LEAST_SENSITIVITY, "smallest relative error caught in a %s",
                      kind->name);
    }
    table_writer_close(out);
}

static void run_faults(driver_run *run) {
    if (run->tested->outside) return; /* it measures the drivers, and has nothing to say of that */
    outcome *outcomes = calloc(fault_count() + OC_MAX_DEGREE, sizeof *outcomes);
    if (!outcomes) {
        out_of_memory(&run->results->error);
        return;
    }
    run_catalogue(run, outcomes);
    free(outcomes);
    measure_sensitivity(run);
}

const driver faults_driver = {
    .name = "faults",
    .summary = "the other drivers catch bugs that are put in on purpose",
    .cost = COST_RUNS_DRIVERS,
    .run = run_faults,
    .report_items = {(const report_item[]){
        {"faults", AS_FIGURE,
         "Which driver catches which fault. Without --full, no driver is run after the first that "
         "does."},
        {"sensitivity", AS_TABLE,
         "The smallest relative error, as a power of ten, that the quick drivers catch."},
        {0}}}};
