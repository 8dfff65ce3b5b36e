#include "harness/checks/finding.h"

#include "io/number.h"

#include <stdarg.h>
#include <stdio.h>

void finding_compare(finding *worst, double expected, double actual, double size, const char *where,
                     ...) {
    const double epsilons = in_epsilons(fabs(actual - expected), size);
    if (!finding_is_worse(epsilons, worst)) return;
    *worst = (finding){.error = epsilons, .expected = expected, .actual = actual};
    va_list arguments;
    va_start(arguments, where);
    vsnprintf(worst->where, sizeof worst->where, where, arguments);
    va_end(arguments);
}

finding finding_in_words(double error, const char *words) {
    finding found = {.error = error, .is_whole = true};
    APPEND(found.where, "%s", words);
    return found;
}

finding finding_of_failure(const char *misbehaviour) {
    return finding_in_words(*misbehaviour ? NAN : 0, misbehaviour);
}

fixed_string finding_describe(const finding *found) {
    if (found->is_whole) return formatted("%s", found->where);
    if (isnan(found->expected) || isnan(found->actual))
        return formatted("%s: a result is not a number", found->where);
    if (found->expected_from)
        return formatted("%s: %s gives %s, and %s gives %s", found->where, found->expected_from,
                         number_format(found->expected).text, found->actual_from,
                         number_format(found->actual).text);
    return formatted("%s: expected %s, got %s", found->where, number_format(found->expected).text,
                     number_format(found->actual).text);
}
