/* The equations and the diagnostics of a step, and what the oracle has found for each. */
#ifndef FINDINGS_H
#define FINDINGS_H

#include "oracles/residual.h"

#include <stdbool.h>

/* The equations of a step. An error in one spoils those after it. */
typedef enum {
    EQUATION_CHARGE_AND_MASS, /* neither changes; they are components 0 and 1 */
    EQUATION_POSITION,
    EQUATION_MOMENTUM,
    EQUATION_CURRENT, /* the current that the fields received is the particles' */
    EQUATION_CONTINUITY,
    EQUATION_PHI,
    EQUATION_PSI,
    EQUATION_A,
    EQUATION_U,
    EQUATION_GAUGE,
    EQUATION_GAUSS,
    EQUATION_PARTICLE_ENERGY,
    EQUATION_TOTAL_ENERGY, /* not examined if the Nyquist modes are kept, which breaks it */
    EQUATIONS
} equation;

/* The terms of the equations. The terms of the momentum's equation overlap, because codes group
 * them differently. */
typedef enum {
    TERM_MOTION,         /* dt vbar */
    TERM_GRAD_PHI,       /* -grad phi */
    TERM_ELECTRIC,       /* -grad phi - Ubar */
    TERM_MAGNETIC,       /* (D^T - D) vbar */
    TERM_ORBIT_GRADIENT, /* D^T vbar */
    TERM_A_CHANGE,
    TERM_KICK,    /* the whole change of velocity */
    TERM_PSI,     /* psi, in the equation of phi */
    TERM_U,       /* U, in the equation of A */
    TERM_CURRENT, /* J, in the equation of U */
    /* Each term from here on is the error that one wrong form of the method adds to an equation. */
    TERM_FORCE_UNSPLIT,
    TERM_CURRENT_UNSPLIT,
    TERM_FORCE_AT_MIDPOINT,
    TERM_CURRENT_AT_MIDPOINT,
    TERM_MOTION_AT_ONE_LEVEL,
    TERM_CURRENT_AT_ONE_LEVEL,
    TERM_GRAD_PHI_AT_ONE_LEVEL,
    TERM_A_AT_ONE_LEVEL, /* A at one time level in the orbit gradient */
    TERM_PSI_AT_ONE_LEVEL,
    TERM_U_AT_ONE_LEVEL,
    TERM_RHO_AT_ONE_LEVEL,
    TERM_LAPLACIAN_PHI_AT_ONE_LEVEL,
    TERM_LAPLACIAN_A_AT_ONE_LEVEL,
    TERMS
} term_name;

static inline equation equation_of(term_name which) {
    switch (which) {
    case TERM_MOTION:
    case TERM_MOTION_AT_ONE_LEVEL: return EQUATION_POSITION;
    case TERM_PSI:
    case TERM_PSI_AT_ONE_LEVEL: return EQUATION_PHI;
    case TERM_RHO_AT_ONE_LEVEL:
    case TERM_LAPLACIAN_PHI_AT_ONE_LEVEL: return EQUATION_PSI;
    case TERM_U:
    case TERM_U_AT_ONE_LEVEL: return EQUATION_A;
    case TERM_CURRENT:
    case TERM_CURRENT_UNSPLIT:
    case TERM_CURRENT_AT_MIDPOINT:
    case TERM_CURRENT_AT_ONE_LEVEL:
    case TERM_LAPLACIAN_A_AT_ONE_LEVEL: return EQUATION_U;
    default: return EQUATION_MOMENTUM;
    }
}

/* The values that the solver reports. Those before LEVEL_DIAGNOSTICS describe the later time level,
 * and the rest describe the step. */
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

/* A value that the oracle has found, and how far rounding may move it. */
typedef struct {
    double value, within;
} estimate;

typedef struct {
    /* The residual of each equation. Some settings break a law: unsplit orbits break that of
     * energy, for example. `equations` then has the law without the part that the settings break,
     * and `laws` has the whole law. Otherwise `laws` has no values. */
    equation_residual equations[EQUATIONS], laws[EQUATIONS];
    term_fit terms[TERMS][3];
    /* The fields received a Nyquist current; set only if U's equation fails. */
    bool nyquist_is_driven;
    /* Whether the earlier level breaks the gauge or Gauss's law, or holds a Nyquist mode that soon
     * will. Then neither of those laws can hold, and nor can the total energy. */
    bool starts_broken;
    estimate diagnostics[DIAGNOSTICS];
    equation_residual e_and_b; /* E in components 0 to 2, and B in 3 to 5 */
} step_findings;

static inline bool equation_holds(const step_findings *found, equation which) {
    return residual_over_limit(&found->equations[which]) <= 1;
}

#endif
