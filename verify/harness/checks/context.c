#include "harness/checks/context.h"

#include "decks/seed.h"
#include "harness/processes/child.h"
#include "seam/machine.h"

#include <stdarg.h>
#include <string.h>

static fixed_string name_at_degree(const driver_run *run, const char *name) {
    return run->degree ? formatted("degree %d: %s", run->degree, name) : formatted("%s", name);
}

__attribute__((format(printf, 5, 0))) static check *add_check(driver_run *run, double measured,
                                                              relation kind, double limit,
                                                              const char *format,
                                                              va_list arguments) {
    fixed_string name;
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

void check_finding(driver_run *run, const finding *found, double limit, const char *name,
                   const char *input) {
    check *made = check_at_most(run, found->error, limit, "%s [eps]", name);
    if (made->verdict == VERDICT_PASS) return;
    APPEND(made->detail, "%s", finding_describe(found).text);
    if (input) APPEND(made->detail, "\ninput: %s", input);
}

bool can_check(driver_run *run, unsigned parts, const char *what) {
    const unsigned lacking = parts & ~run->tested->parts;
    static const char rules[] = "Checks on unsplit orbits do not apply to an outside kernel.";
    if (lacking & PART_ANY_QUADRATURE) {
        checks_remark(run->results, "%s", rules);
    } else if (lacking)
        checks_add_unchecked(
            run->results, name_at_degree(run, what).text,
            formatted("the kernel has no %s", kernel_part_names(lacking).text).text);
    return !lacking;
}

bool can_use_threads(driver_run *run, const char *what) {
    if (oc_threads_allowed() > 1) return true;
    checks_add_unchecked(run->results, name_at_degree(run, what).text,
                         "OMP_THREAD_LIMIT allows only one thread");
    return false;
}

void remark_stand_in(driver_run *run) {
    const unsigned lacking = PARTS_TO_STEP & ~run->tested->parts;
    if (lacking)
        checks_remark(run->results, "The kernel has no %s, so the fast kernel stands in for that.",
                      kernel_part_names(lacking).text);
}

bool next_degree(driver_run *run) {
    while (++run->degree <= OC_MAX_DEGREE) {
        if (tested_code_has_degree(run->tested, run->degree)) return true;
        const fixed_string name = name_at_degree(run, "all checks");
        bool noted = false;
        for (size_t i = 0; i < run->results->count; i++)
            noted = noted || strcmp(run->results->list[i].name, name.text) == 0;
        if (!noted) checks_add_unchecked(run->results, name.text, "the kernel lacks this degree");
    }
    run->degree = 0;
    return false;
}

table_writer *driver_table(driver_run *run, const char *name, const char *header) {
    if (!run->folder) return NULL;
    return table_writer_open(path_format("%s/%s.csv", run->folder, name).text, header,
                             &run->results->error);
}

gsl_rng *driver_random(driver_run *run) {
    /* An odd multiplier keeps different 32-bit seeds apart. */
    gsl_rng *random = random_from_seed((unsigned long)run->seed * 5 + (unsigned long)run->degree);
    if (!random) out_of_memory(&run->results->error);
    return random;
}
