/* What a pass on some steps leaves open. A plain PASS needs data that tell the method from each of
 * its usual wrong forms: a term left out, a value at one time level for a mean, the midpoint for an
 * orbit integral, and unsplit orbits for split ones. `audit` and `run --check` both ask this. */
#ifndef COVERAGE_H
#define COVERAGE_H

#include "io/fixed_string.h"
#include "oracles/whole_step.h"

typedef enum {
    COVERS_SPLITTING,
    COVERS_ELECTRIC_FORCE,
    COVERS_MAGNETIC_FORCE,
    COVERS_CHANGE_OF_A,
    COVERS_CURRENT,
    COVERS_X, /* and y and z */
    COVERS_ORBIT_INTEGRALS = COVERS_X + 3,
    COVERS_MEAN_VELOCITY,
    COVERS_MEAN_FORCE,
    COVERS_FIELD_STEP,
    COVERED_PARTS
} method_part;

/* Zero before the first step. */
typedef struct {
    /* How many times its equation's limit each term is, at most: along each axis, and as a whole.
     */
    double along[TERMS][3], whole[TERMS];
    method_settings method;
    bool lacks_velocity[3];
    double file_rounding; /* relative; 0 at full precision */
    bool some_orbit_crossed, breaks_a_law;
} coverage;

/* The step must have been examined with its wrong forms. */
void coverage_add(coverage *seen, const method_settings *method, const time_level *after,
                  const step_findings *found);

const char *method_part_name(method_part part);

/* The least share of the part's wrong form that would have failed an equation. It is infinite if
 * the form makes no difference, and 0 if the deck leaves no such form to test. */
double coverage_least_seen(const coverage *seen, method_part part);

bool coverage_has(const coverage *seen, method_part part);

/* Why a part is not covered. */
fixed_string coverage_gap(const coverage *seen, method_part part);

/* Sentences, each after a space, on all that is left open and what would help. `advice` is the verb
 * that begins the last of them. Empty if a plain PASS is due. */
fixed_string coverage_describe(const coverage *seen, const char *advice);

/* Whether a law fails as it stands, for no other reason than the deck's reading of the paper. */
static inline bool law_is_not_kept(const step_findings *found, equation which) {
    return !(residual_over_limit(&found->laws[which]) <= 1) && equation_holds(found, which);
}

#endif
