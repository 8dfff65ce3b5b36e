/* The record of an error: how large it is, and where it was found. */
#ifndef FINDING_H
#define FINDING_H

#include "io/errors.h"
#include "oracles/limits.h"

#include <float.h>
#include <math.h>

/* A residual in units of machine epsilon times the size of its terms. */
static inline double in_epsilons(double residual, double size) {
    return residual == 0 ? 0 : residual / size / DBL_EPSILON;
}

/* The worst comparison so far. */
typedef struct {
    double error; /* in the unit of its limit: in epsilons, or as a share of what is allowed */
    double expected, actual;
    const char *expected_from, *actual_from; /* who gave each value; may both be NULL */
    long step;                               /* counted from the start, if it was found in a run */
    char where[512];
    bool is_whole; /* `where` says it all, and there are no values */
} finding;

PRINTF_LIKE(5)
void finding_compare(finding *worst, double expected, double actual, double size, const char *where,
                     ...);

/* Says who gave the two values, once all comparisons are made. The names must outlive the finding.
 */
static inline void finding_name_sides(finding *found, const char *expected_from,
                                      const char *actual_from) {
    found->expected_from = expected_from;
    found->actual_from = actual_from;
}

/* A NaN is worse than any number. */
static inline bool finding_is_worse(double error, const finding *worst) {
    return !isnan(worst->error) && !(error <= worst->error);
}

static inline void finding_keep_worse(finding *worst, const finding *other) {
    if (finding_is_worse(other->error, worst)) *worst = *other;
}

/* One that is told in words alone. */
finding finding_in_words(double error, const char *words);

/* One that fails, unless the text is empty. */
finding finding_of_failure(const char *misbehaviour);

/* "where: expected 1, got 2", or with named sides "where: reference gives 1, and fast gives 2" */
fixed_string finding_describe(const finding *found);

#endif
