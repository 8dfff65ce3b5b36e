/* --expect-fail: checks that are known to fail, and must go on failing. */
#ifndef KNOWN_FAILURES_H
#define KNOWN_FAILURES_H

#include "harness/checks/checks.h"

/* A pattern matches any part of "driver: check", in either case. `*` stands for any text and `?`
 * for any character. */
bool pattern_matches_check(const char *pattern, const char *driver_name, const check *c);

/* Whether the pattern's text before its first colon matches the driver's whole name. */
bool pattern_names_driver(const char *pattern, const char *driver_name);

/* A failure becomes a known one, and a pass becomes a failure. */
void check_expect_failure(check *c);

void checks_add_unused_pattern(checks *all, const char *pattern);

#endif
