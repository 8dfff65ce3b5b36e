/* Every equation of the method and every diagnostic, evaluated anew from two time levels.
 *
 * The levels give vbar, hence the orbits, hence J, D and the means. So nothing is solved: each
 * equation has a residual, which must be explained by rounding and the solver's tolerance. */
#ifndef WHOLE_STEP_H
#define WHOLE_STEP_H

#include "oracles/findings.h"
#include "oracles/level.h"

/* What is examined beside the equations. */
typedef struct {
    const double *e, *b; /* E and B of the later level, as some code gives them; or NULL */
    bool wrong_forms;    /* whether to measure the wrong forms too, which doubles the time */
} step_extras;

/* Examines the step from `before` to `after`. Both levels must have the method's mesh, and the same
 * particles in the same order. Returns false when memory runs out. */
bool examine_step(const method_settings *method, const time_level *before, const time_level *after,
                  step_extras extras, step_findings *out);

/* The two equations that join particles and mesh, each as its error over its limit. */
typedef struct {
    double momentum, current;
} coupling_errors;

static inline coupling_errors coupling_errors_of(const step_findings *found) {
    if (isnan(found->equations[EQUATION_POSITION].worst)) /* some orbit was too long to follow */
        return (coupling_errors){INFINITY, INFINITY};
    return (coupling_errors){residual_over_limit(&found->equations[EQUATION_MOMENTUM]),
                             residual_over_limit(&found->equations[EQUATION_U])};
}

/* Finds the coupling errors of one step under each of `count` methods, which may differ only in how
 * they join particles and mesh. That is far quicker than examine_step(). With more than `most`
 * particles or nodes it takes a sample of the particles, and leaves the current's error at 0.
 * Returns false when memory runs out. */
bool screen_methods(const method_settings *methods, size_t count, const time_level *before,
                    const time_level *after, size_t most, coupling_errors *errors);

/* How far a level is from the paper's start. The components are those of level_field. */
typedef struct {
    equation_residual charge;     /* rho is the particles' */
    equation_residual potentials; /* phi solves Poisson's equation, and the rest are zero */
    /* The RMS of the particles' rho, and of the level's less that. */
    double charge_rms, mismatch_rms;
} start_findings;

/* Examines a single level: its diagnostics and its two constraints. Unless `as_start` is NULL, it
 * also finds how far the level is from the paper's start. Returns false when memory runs out. */
bool examine_level(const method_settings *method, const time_level *level, start_findings *as_start,
                   step_findings *out);

#endif
