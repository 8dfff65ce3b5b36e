/* Properties that must hold on every trial, and how far one trial is from holding. */
#ifndef PROPERTY_H
#define PROPERTY_H

#include "harness/orbits/trial.h"
#include "oracles/limits.h"

#include <float.h>
#include <math.h>

/* One more finding follows those of the properties: a NaN, if an outside kernel ended abnormally.
 */
enum { MAX_PROPERTIES = 18, ABNORMAL_END = MAX_PROPERTIES, MAX_FINDINGS };

/* A residual in units of machine epsilon times the size of its terms. */
static inline double in_epsilons(double residual, double size) {
    return residual == 0 ? 0 : residual / size / DBL_EPSILON;
}

typedef struct {
    const char *name;
    const char *column; /* in trials.csv */
    unsigned parts;     /* of the kernel, that it depends on */
    int only_degree;    /* 0 for all */
    bool exact;         /* the limit is 0, not ROUNDOFF_LIMIT */
} property;

/* The worst comparison so far. */
typedef struct {
    double error; /* in the unit of its limit: in epsilons, or as a share of what is allowed */
    double expected, actual;
    long step; /* counted from the start, if it was found in a run */
    char where[512];
    bool is_whole; /* `where` says it all, and there are no values */
} finding;

PRINTF_LIKE(5)
void finding_compare(finding *worst, double expected, double actual, double size, const char *where,
                     ...);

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
finding finding_of_offence(const char *offence);

/* "where: expected 1, got 2" */
phrase finding_describe(const finding *found);

typedef struct {
    const property *properties;
    size_t count;
    size_t most_orbits, usual_trials;
    /* Fills one zeroed finding a property. */
    void (*examine)(const oc_kernel *kernel, const trial *input, finding *findings);
    /* If not NULL, the part of `examine` that is quick enough for every trial_through_faces(). */
    void (*examine_faces)(const oc_kernel *kernel, const trial *input, finding *findings);
} examination;

/* Calls exam->examine, and may watch over it. */
typedef void examiner(const examination *exam, const oc_kernel *kernel, const trial *input,
                      finding *findings);

/* Makes a trial on which finding `which` fails as small and round as it can while it still fails,
 * and still shows something. Returns the finding on the result. */
finding trial_shrink(examiner *examine, const examination *exam, size_t which,
                     const oc_kernel *kernel, trial *input);

static inline double property_limit(const property *claim) {
    return claim->exact ? 0 : ROUNDOFF_LIMIT;
}

#endif
