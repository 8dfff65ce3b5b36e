/* Checks and their verdicts. */
#ifndef CHECKS_H
#define CHECKS_H

#include "harness/checks/report_item.h"
#include "io/files.h"

typedef enum { AT_MOST, AT_LEAST } relation;
typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_NOT_CHECKED, VERDICT_KNOWN_FAILURE } verdict;

enum { MAX_CHECKS = 256, CHECK_NAME_SIZE = 128 };

/* One measured number with its limit: a row of checks.csv. */
typedef struct {
    char name[CHECK_NAME_SIZE];
    double measured, limit;
    relation relation;
    verdict verdict;
    char detail[OC_MESSAGE_SIZE];      /* what went wrong, or why it was not checked */
    char replay_file[CHECK_NAME_SIZE]; /* the saved input, relative to checks.csv; or empty */
    bool kernel_stood_in;              /* the saved run used `fast` in place of the tested kernel */
} check;

/* The mesh, particles, time step, degree and Gauss points behind a table or figure, in words. */
typedef struct {
    char item_name[32], text[512];
} report_item_setup;

/* All that one driver has found. The struct holds no pointers, so that a child process can fill it
 * in shared memory. */
typedef struct {
    size_t count;
    check list[MAX_CHECKS];
    /* Lines for the reader on how the checks were made, or what they found. */
    fixed_string remarks;
    /* The set-up of each report item that shows a run. Unused entries have no name. */
    report_item_setup setups[MAX_REPORT_ITEMS];
    fixed_string diagnosis; /* one cause that explains all the failures, if one was found */
    /* What a pass leaves out, for the verdict's line: sentences that each begin with a space. */
    fixed_string untested;
    oc_error error; /* an error that is no verdict, such as a failed write */
} checks;

/* Adds a check, and gives it its verdict. A NaN or an infinity fails under either relation. */
check *checks_add(checks *all, const char *name, double measured, relation kind, double limit);
void checks_add_unchecked(checks *all, const char *name, const char *reason);

PRINTF_LIKE(2) void checks_remark(checks *all, const char *format, ...);

/* Adds a sentence to the set-up of some report items, whose names are separated by spaces. */
void checks_add_setup(checks *all, const char *report_items, const char *sentence);

/* The set-up of the report item with this name. It is empty if the item has none. */
const char *checks_setup_of(const checks *all, const char *name);

size_t checks_count(const checks *all, verdict wanted);
const char *relation_symbol(relation kind);
const char *verdict_name(verdict given);

/* Writes checks.csv, and not_checked.csv if anything was left out. */
bool checks_write(const checks *all, const char *folder, oc_error *error);
extern const char checks_header[], unchecked_header[];

/* Prints the checks as a table, with one row per check. */
void checks_print(const checks *all);

#endif
