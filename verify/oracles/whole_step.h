/* Every equation of the method and every diagnostic, evaluated anew from two time levels.
 *
 * The levels give vbar, hence the orbits, hence J, D and the means. So nothing is solved: each
 * equation has a residual, which must be explained by rounding and the solver's tolerance. */
#ifndef WHOLE_STEP_H
#define WHOLE_STEP_H

#include "oracles/findings.h"
#include "oracles/level.h"

/* E and B of the later level, as some code gives them. */
typedef struct {
    const double *e, *b;
} given_fields;

/* The levels must have the method's mesh, and the same particles in the same order. `given` may be
 * NULL. All three functions are false when memory runs out. */
bool examine_step(const method_settings *method, const time_level *before, const time_level *after,
                  const given_fields *given, step_findings *out);

/* For each of `count` methods with one mesh and one set of constants: whether the momentum equation
 * holds on a sample of at most `most` particles. That is far quicker than the whole step. */
bool screen_methods(const method_settings *methods, size_t count, const time_level *before,
                    const time_level *after, size_t most, bool *holds);

/* One level: its diagnostics and its two constraints. If `deposited` is not NULL, it also gets how
 * far the fields are from the paper's start (rho deposited, phi from Poisson, the rest zero); its
 * components are those of level_field. */
bool examine_level(const method_settings *method, const time_level *level, misfit *deposited,
                   step_findings *out);

#endif
