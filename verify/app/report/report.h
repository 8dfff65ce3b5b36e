/* The verdict on some drivers, on the terminal and as index.html. */
#ifndef REPORT_H
#define REPORT_H

#include "harness/processes/driver.h"

typedef struct {
    const driver *driver;
    const checks *results;
    const char *subfolder;
    report_item_list report_items;
    fixed_string rerun; /* the command that runs this part again */
} report_part;

typedef struct {
    const char *title, *folder, *kernel, *command;
    const char *program, *kernel_option; /* as typed; the second is NULL if there was none */
    long seed;
    fixed_string left_out; /* a sentence on what the verdict does not cover, or empty */
    size_t count;
    report_part parts[MAX_DRIVERS];
} report;

size_t report_count(const report *all, verdict wanted);
bool report_is_partial(const report *all); /* a check was left out, or is a known failure */

/* The same words serve the terminal and the page. */
const char *report_headline(const report *all);
fixed_string report_tally(const report *all);
fixed_string report_untested(const report *all); /* empty after a failure */
fixed_string report_failure(const report_part *part,
                            const check *c); /* with its likes at other degrees */
fixed_string report_replay_command(const report *all, const report_part *part, const check *failed);

/* The failures that stand for all, the most telling first: of a check that fails at several
 * degrees, or of the checks that fail on one deck, only the first. Returns their number. */
size_t report_failures(const report_part *part, const check *failures[MAX_CHECKS]);

/* Unless `quiet`, the table of checks and their count. In any case the failures. */
void report_print_part(const report *all, const report_part *part, bool quiet);
void report_print_total(const report *all);

bool report_write_page(const report *all, const char *path, oc_error *error);

#endif
