/* The equations and diagnostics of a step, and what an examination found for each. */
#ifndef FINDINGS_H
#define FINDINGS_H

#include "oracles/misfit.h"

#include <stdbool.h>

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
    /* The first level breaks the gauge or Gauss's law, or holds a Nyquist mode that soon will. Then
     * neither of those can hold, and nor can the total energy. */
    bool starts_broken;
    estimate diagnostics[DIAGNOSTICS];
    misfit e_and_b; /* components 0 to 2 and 3 to 5 */
} step_findings;

#endif
