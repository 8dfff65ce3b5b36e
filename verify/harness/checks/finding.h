/* A finding is the worst of some comparisons: how large its error is, and where it was found. */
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

/* The worst comparison so far. Start it at zero. */
typedef struct {
    double error; /* in the unit of its limit: in eps, or as a fraction of what is allowed */
    double expected, actual;
    const char *expected_from, *actual_from; /* who gave each value; may both be NULL */
    long step; /* the steps from the start, if it was found in a run */
    char where[512];
    bool is_whole; /* `where` describes the whole error, and there are no values to show */
} finding;

/* Compares two values, and keeps the comparison if it is the worst so far. Their difference is
 * counted in eps: machine epsilon times `size`, the size of the terms that were added up. `where`
 * is formatted as by printf. */
PRINTF_LIKE(5)
void finding_compare(finding *worst, double expected, double actual, double size, const char *where,
                     ...);

/* Names who gave the expected and the actual value. Call it once all comparisons are made. The
 * names must outlive the finding. */
static inline void finding_name_sides(finding *found, const char *expected_from,
                                      const char *actual_from) {
    found->expected_from = expected_from;
    found->actual_from = actual_from;
}

/* Whether this error is worse than the finding's. A NaN is worse than any number. */
static inline bool finding_is_worse(double error, const finding *worst) {
    return !isnan(worst->error) && !(error <= worst->error);
}

static inline void finding_keep_worse(finding *worst, const finding *other) {
    if (finding_is_worse(other->error, worst)) *worst = *other;
}

/* A finding that is described by words alone, with no values. */
finding finding_in_words(double error, const char *words);

/* A finding that fails with this description. If the description is empty, the finding passes. */
finding finding_of_failure(const char *misbehaviour);

/* Describes a finding as "where: expected 1, got 2". If its sides have names, that is "where:
 * reference gives 1, and fast gives 2". */
fixed_string finding_describe(const finding *found);

#endif
