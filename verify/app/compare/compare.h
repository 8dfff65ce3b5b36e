/* Compares tables, or folders of them, and prints what differs. */
#ifndef COMPARE_H
#define COMPARE_H

#include "app/compare/tolerances.h"

typedef struct {
    size_t tables, differing;
} comparison;

/* Both return false only for trouble that leaves no verdict. */
bool compare_tables(const char *expected, const char *actual, tolerances *given, comparison *total,
                    oc_error *error);
bool compare_paths(const char *expected, const char *actual, tolerances *given, comparison *total,
                   oc_error *error);

#endif
