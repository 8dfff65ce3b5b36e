#include "app/commands/known_failures.h"

#include <fnmatch.h>
#include <string.h>

/* Whether `text` matches a shell pattern, in either case. A bracket stands for itself, because the
 * names of checks have units in brackets. */
static bool matches(const char *pattern, size_t length, const char *text) {
    fixed_string plain = {""};
    for (const char *at = pattern; at < pattern + length; at++)
        APPEND(plain.text, "%s%c", strchr("[\\", *at) ? "\\" : "", *at);
    return fnmatch(plain.text, text, FNM_CASEFOLD) == 0;
}

bool pattern_matches_check(const char *pattern, const char *driver_name, const check *c) {
    const fixed_string anywhere = formatted("*%s*", pattern);
    return c->verdict != VERDICT_NOT_CHECKED &&
           matches(anywhere.text, strlen(anywhere.text),
                   formatted("%s: %s", driver_name, c->name).text);
}

bool pattern_names_driver(const char *pattern, const char *driver_name) {
    return strchr(pattern, ':') && matches(pattern, strcspn(pattern, ":"), driver_name);
}

void check_expect_failure(check *c) {
    if (c->verdict == VERDICT_PASS)
        snprintf(
            c->detail, sizeof c->detail,
            "it holds, but --expect-fail says that it fails; remove that pattern, or narrow it");
    c->verdict = c->verdict == VERDICT_PASS ? VERDICT_FAIL : VERDICT_KNOWN_FAILURE;
}

void checks_add_unused_pattern(checks *all, const char *pattern) {
    check *failed = checks_add(
        all, formatted("checks that match --expect-fail \"%.80s\"", pattern).text, 0, AT_LEAST, 1);
    APPEND(failed->detail, "no check has such a name; correct the pattern, or remove it if its "
                           "failure is gone");
}
