#include "launch/driver.h"

#include "trials/trial_file.h"

#include <math.h>
#include <stdarg.h>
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

bool driver_start(const driver_run *run, child *out, oc_error *error) {
    if (!child_start(out, error)) return false;
    if (out->pid) return true;
    driver_run own = *run;
    own.results = &out->record->results;
    if (own.driver->trials) search_trials(&own);
    if (!own.replay) own.driver->run(&own);
    child_finish(EXIT_HOLDS);
}

/* Of a batch that ended the child, the orbit of the fatal call is enough. */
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

checks *driver_collect(const driver_run *run, const child *ended) {
    child_record *record = ended->record;
    /* A status after finishing comes from a sanitizer's last look. */
    if (record->finished && ended->status == 0) return &record->results;
    check *failed =
        checks_add(&record->results, "abnormal ends of the kernel or driver", 1, AT_MOST, 0);
    child_describe_end(ended, failed->detail, sizeof failed->detail);
    if (record->in_trial) {
        driver_run saving = *run;
        saving.results = &record->results;
        keep_fatal_orbit(record);
        save_replay(&saving, &record->input, "abnormal_end", failed);
    }
    return &record->results;
}

void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed) {
    if (!run->folder) return;
    APPEND(failed->replay_file, "degree%d_%s.replay", input->degree, stem);
    trial_save(input, run->driver->name, failed->name,
               path_join(run->folder, failed->replay_file).text, &run->results->error);
}

static phrase name_at_degree(const driver_run *run, const char *name) {
    return run->degree ? phrase_of("degree %d: %s", run->degree, name) : phrase_of("%s", name);
}

__attribute__((format(printf, 5, 0))) static check *add_check(driver_run *run, double measured,
                                                              relation kind, double limit,
                                                              const char *format,
                                                              va_list arguments) {
    phrase name;
    vsnprintf(name.text, sizeof name.text, format, arguments);
    check *added =
        checks_add(run->results, name_at_degree(run, name.text).text, measured, kind, limit);
    if (added->verdict == VERDICT_FAIL && run->stop_at_failure) child_finish(EXIT_HOLDS);
    return added;
}

check *check_at_most(driver_run *run, double measured, double limit, const char *name, ...) {
    va_list arguments;
    va_start(arguments, name);
    check *added = add_check(run, measured, AT_MOST, limit, name, arguments);
    va_end(arguments);
    return added;
}

check *check_at_least(driver_run *run, double measured, double limit, const char *name, ...) {
    va_list arguments;
    va_start(arguments, name);
    check *added = add_check(run, measured, AT_LEAST, limit, name, arguments);
    va_end(arguments);
    return added;
}

bool can_check(driver_run *run, unsigned parts, const char *what) {
    const unsigned lacking = parts & ~run->tested->parts;
    if (lacking)
        checks_add_unchecked(
            run->results, name_at_degree(run, what).text,
            phrase_of("the kernel has no %s", subject_part_names(lacking).text).text);
    return !lacking;
}

bool next_degree(driver_run *run) {
    while (++run->degree <= OC_MAX_DEGREE) {
        if (subject_has_degree(run->tested, run->degree)) return true;
        const phrase name = name_at_degree(run, "all checks");
        bool noted = false;
        for (size_t i = 0; i < run->results->count; i++)
            noted = noted || strcmp(run->results->list[i].name, name.text) == 0;
        if (!noted) checks_add_unchecked(run->results, name.text, "the kernel lacks this degree");
    }
    run->degree = 0;
    return false;
}

table *driver_table(driver_run *run, const char *name, const char *header) {
    if (!run->folder) return NULL;
    return table_open(path_format("%s/%s.csv", run->folder, name).text, header,
                      &run->results->error);
}

gsl_rng *driver_random(driver_run *run) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    if (random) /* an odd multiplier keeps different 32-bit seeds apart */
        gsl_rng_set(random,
                    ((unsigned long)run->seed * 5 + (unsigned long)run->degree) & 0xFFFFFFFF);
    else
        out_of_memory(&run->results->error);
    return random;
}
