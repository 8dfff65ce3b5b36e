#include "harness/processes/driver.h"

#include "harness/orbits/trial_search.h"
#include "harness/processes/watchdog.h"
#include "io/platform.h"
#include "io/terminal.h"

bool driver_applies(const driver *chosen, const tested_code *tested) {
    return tested->parts & (chosen->on_yee_mesh ? PART_YEE : PART_DEPOSIT);
}

static void add_items(report_item_list *all, const report_item *const *lists, size_t list_count) {
    size_t count = 0;
    while (all->list[count].name) count++;
    for (size_t list = 0; list < list_count; list++)
        for (const report_item *e = lists[list]; e && e->name && count < MAX_REPORT_ITEMS; e++)
            all->list[count++] = *e;
}

report_item_list driver_report_items(const driver *chosen) {
    report_item_list all = {0};
    add_items(&all, chosen->report_items, MAX_ITEM_LISTS);
    for (const chapter *c = chosen->chapters; c && c->about; c++)
        add_items(&all, c->report_items, COUNT_OF(c->report_items));
    return all;
}

bool driver_start(const driver *chosen, const driver_run *run, child *out, oc_error *error) {
    if (!child_start(out, error)) return false;
    if (out->pid) return true;
    interrupts_resume();
    progress_take_turns(&out->record->has_terminal);
    platform_keep_freed_memory();
    watchdog_watch_solver(true);
    driver_run own = *run;
    own.results = &out->record->results;
    if (driver_applies(chosen, own.tested) && tested_code_load(own.tested, &own.results->error))
        chosen->run(&own);
    child_finish(EXIT_HOLDS);
}

/* Cuts a trial that ended the child process down to the one orbit of the fatal call. */
static void keep_fatal_orbit(child_record *record) {
    trial *input = &record->input;
    const outside_call call = record->call;
    for (size_t i = 0; call.function && i < input->count; i++) {
        bool same = true;
        for (int a = 0; a < 3; a++)
            same = same && input->orbit[i].path.start[a] == call.orbit.start[a];
        if (!same) continue;
        input->orbit[0] = input->orbit[i];
        input->count = 1;
    }
}

/* Withdraws the passes of a driver that never called the outside kernel. They would be passes of
 * our own code. */
static void withdraw_passes(checks *results) {
    size_t kept = 0;
    for (size_t i = 0; i < results->count; i++)
        if (results->list[i].verdict != VERDICT_PASS) results->list[kept++] = results->list[i];
    results->count = kept;
    checks_remark(results, "This driver never called the kernel, and so has no verdict on it.");
}

checks *driver_collect(const driver *chosen, const driver_run *run, const child *ended) {
    child_record *record = ended->record;
    if (run->tested->outside && record->finished && !record->has_called_kernel)
        withdraw_passes(&record->results);
    /* A status after finishing comes from a sanitizer's last look. */
    if (record->finished && ended->status == 0) return &record->results;
    check *failed =
        checks_add(&record->results, "abnormal ends of the kernel or driver", 1, AT_MOST, 0);
    child_describe_end(ended, failed->detail, sizeof failed->detail);
    driver_run saving = *run;
    saving.results = &record->results;
    saving.degree = record->own_call.degree;
    if (record->in_trial) {
        keep_fatal_orbit(record);
        save_replay(&saving, &record->input, "abnormal_end", failed);
    }
    if (record->problem && run->folder)
        chosen->save_fatal_problem(&saving, record->problem - 1, failed);
    return &record->results;
}
