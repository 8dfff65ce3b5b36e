/* Every equation of the method and every diagnostic, evaluated anew from two time levels.
 *
 * The levels give vbar, hence the orbits, hence J, D and the means. So nothing is solved: each
 * equation has a residual, which must be explained by rounding and the solver's tolerance. */
#ifndef WHOLE_STEP_H
#define WHOLE_STEP_H

#include "oracles/level.h"
#include "oracles/misfit.h"

/* In the order in which one error spoils the next. */
typedef enum {
    EQUATION_CHARGE_AND_MASS, /* components 0 and 1 */
    EQUATION_POSITION,
    EQUATION_MOMENTUM,
    EQUATION_CONTINUITY,
    EQUATION_PHI,
    EQUATION_PSI,
    EQUATION_A,
    EQUATION_U,
    EQUATION_GAUGE,
    EQUATION_GAUSS,
    EQUATION_PARTICLE_ENERGY,
    EQUATION_TOTAL_ENERGY, /* has no values where the Nyquist modes are kept, and break it */
    EQUATIONS
} equation;

/* Those of the later level come first. */
typedef enum {
    GAUSS_RMS,
    GAUSS_MAX,
    GAUGE_RMS,
    FIELD_ENERGY,
    KINETIC_ENERGY,
    TOTAL_ENERGY,
    RHO_MODE,
    E_MODE_RE,
    E_MODE_IM,
    MEAN_RHO,
    CHAIN_RMS,
    CHAIN_RELATIVE_RMS,
    CHAIN_MAX_NORM,
    CHAIN_MEAN_NORM,
    CHAIN_WORK_DEFECT,
    DELTA_KINETIC,
    DELTA_FIELD,
    PARTICLE_WORK,
    GRID_WORK,
    CROSSING_PARTICLES,
    CROSSINGS,
    MAX_SEGMENTS,
    DIAGNOSTICS,
    LEVEL_DIAGNOSTICS = CHAIN_RMS
} diagnostic;

typedef struct {
    double value, within;
} estimate;

typedef struct {
    misfit equations[EQUATIONS];
    bool constraints_held_before; /* if not, the gauge, Gauss and total energy cannot hold */
    estimate diagnostics[DIAGNOSTICS];
    misfit e_and_b; /* components 0 to 2 and 3 to 5 */
} step_findings;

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
