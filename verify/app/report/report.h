/* The verdict on some drivers, on the terminal and as index.html. */
#ifndef REPORT_H
#define REPORT_H

#include "harness/processes/driver.h"

/* One driver's part of a report. */
typedef struct {
    const driver *driver;
    const checks *results;
    const char *subfolder;
    report_item_list report_items;
    fixed_string rerun; /* the command that runs this part again */
} report_part;

typedef struct {
    const char *title, *folder, *kernel, *command;
    const char *program, *kernel_option; /* as typed; kernel_option is NULL if there was none */
    long seed;
    fixed_string left_out; /* a sentence on what the verdict does not cover, or empty */
    size_t count;
    report_part parts[MAX_DRIVERS];
} report;

size_t report_count(const report *all, verdict wanted);
bool report_is_partial(const report *all); /* a check was left out, or is a known failure */

/* The verdict's first words, such as "PASS, IN PART". The terminal and the page both take their
 * words from these functions. */
const char *report_headline(const report *all);
fixed_string report_tally(const report *all);
fixed_string report_untested(const report *all); /* what a pass leaves out; empty after a failure */

/* Describes a failed check, and names the other degrees at which it fails too. */
fixed_string report_failure(const report_part *part, const check *c);
fixed_string report_replay_command(const report *all, const report_part *part, const check *failed);

/* Lists the failures that are worth showing, the most telling first, and returns their number. A
 * check that fails at several degrees is listed once, and so are checks that fail on the same
 * deck. */
size_t report_failures(const report_part *part, const check *failures[MAX_CHECKS]);

/* Prints a driver's failures. Unless `quiet`, it also prints the table of all its checks, and their
 * count. */
void report_print_part(const report *all, const report_part *part, bool quiet);
void report_print_total(const report *all);

bool report_write_page(const report *all, const char *path, oc_error *error);

#endif
