/* --expect-fail: checks that are known to fail, and must go on failing. */
#ifndef KNOWN_FAILURES_H
#define KNOWN_FAILURES_H

#include "harness/checks/checks.h"

/* Whether the pattern matches some part of "driver: check", in any letter case. `*` stands for any
 * text and `?` for any character. */
bool pattern_matches_check(const char *pattern, const char *driver_name, const check *c);

/* Whether the pattern's text before its first colon matches the driver's whole name. */
bool pattern_names_driver(const char *pattern, const char *driver_name);

/* Applies --expect-fail to a check: a failure becomes a known failure, and a pass becomes a
 * failure. */
void check_expect_failure(check *c);

/* Adds a failed check that says that this pattern matched nothing. */
void checks_add_unused_pattern(checks *all, const char *pattern);

#endif
