/* What a pass on some steps leaves open. A plain PASS needs data that tell the method from each of
 * its usual wrong forms: a term left out, a value at one time level for a mean, the midpoint for an
 * orbit integral, and unsplit orbits for split ones. `audit` and `run --check` both ask this. */
#ifndef COVERAGE_H
#define COVERAGE_H

#include "io/fixed_string.h"
#include "oracles/whole_step.h"

/* The parts of the method that a step may or may not put to the test. */
typedef enum {
    COVERS_SPLITTING,
    COVERS_ELECTRIC_FORCE,
    COVERS_MAGNETIC_FORCE,
    COVERS_CHANGE_OF_A,
    COVERS_CURRENT,
    COVERS_X, /* the x axis; y and z follow */
    COVERS_ORBIT_INTEGRALS = COVERS_X + 3,
    COVERS_MEAN_VELOCITY,
    COVERS_MEAN_FORCE,
    COVERS_FIELD_STEP,
    COVERED_PARTS
} method_part;

/* What the steps so far have put to the test. Start it at zero. */
typedef struct {
    /* The largest size of each term, as a multiple of its equation's limit: along each axis, and as
     * a whole. */
    double along[TERMS][3], whole[TERMS];
    method_settings method;
    bool lacks_velocity[3];
    double file_rounding; /* the relative rounding of the states' files; 0 at full precision */
    bool some_orbit_crossed, breaks_a_law;
} coverage;

/* Adds one step. The oracle must have examined it with step_extras.wrong_forms set. */
void coverage_add(coverage *seen, const method_settings *method, const time_level *after,
                  const step_findings *found);

const char *method_part_name(method_part part);

/* The smallest fraction of the part's wrong form that would have failed an equation. It is infinite
 * if the wrong form makes no difference, and 0 if the deck leaves no such form to test. */
double coverage_least_seen(const coverage *seen, method_part part);

bool coverage_has(const coverage *seen, method_part part);

/* Why a part is not covered. */
fixed_string coverage_gap(const coverage *seen, method_part part);

/* Says what is left open and what would help, in sentences that each begin with a space. `advice`
 * is the verb that begins the last sentence. The text is empty if a plain PASS is due. */
fixed_string coverage_describe(const coverage *seen, const char *advice);

/* Whether a law fails only because the deck's conventions do not keep it, as with unsplit
 * orbits. */
static inline bool law_is_not_kept(const step_findings *found, equation which) {
    return !(residual_over_limit(&found->laws[which]) <= 1) && equation_holds(found, which);
}

#endif
