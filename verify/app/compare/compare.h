/* Compares tables, or folders of them, and prints what differs. */
#ifndef COMPARE_H
#define COMPARE_H

#include "app/compare/tolerances.h"

typedef struct {
    size_t tables, differing;
} comparison;

/* Compares two CSV files, and adds the outcome to `total`. It returns false only for an error that
 * leaves no verdict, such as a file that cannot be read. */
bool compare_tables(const char *expected, const char *actual, tolerances *given, comparison *total,
                    oc_error *error);

/* Compares two CSV files or two folders of them, and adds the outcomes to `total`. It returns false
 * only for an error that leaves no verdict. */
bool compare_paths(const char *expected, const char *actual, tolerances *given, comparison *total,
                   oc_error *error);

#endif
