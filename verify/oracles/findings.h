/* The equations and diagnostics of a step, and what an examination found for each. */
#ifndef FINDINGS_H
#define FINDINGS_H

#include "oracles/residual.h"

#include <stdbool.h>

/* In the order in which one error spoils the next. */
typedef enum {
    EQUATION_CHARGE_AND_MASS, /* components 0 and 1 */
    EQUATION_POSITION,
    EQUATION_MOMENTUM,
    EQUATION_CURRENT, /* that the fields received, against the particles' */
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

/* Terms of the equations. Those of the momentum overlap, as codes group them differently. */
typedef enum {
    TERM_MOTION,         /* dt vbar */
    TERM_GRAD_PHI,       /* -grad phi */
    TERM_ELECTRIC,       /* -grad phi - Ubar */
    TERM_MAGNETIC,       /* (D^T - D) vbar */
    TERM_ORBIT_GRADIENT, /* D^T vbar */
    TERM_A_CHANGE,
    TERM_KICK,    /* the whole change of velocity */
    TERM_PSI,     /* in the equation of phi */
    TERM_U,       /* in that of A */
    TERM_CURRENT, /* in that of U */
    /* Each of the rest is what a wrong form adds to an equation. */
    TERM_FORCE_UNSPLIT,
    TERM_CURRENT_UNSPLIT,
    TERM_FORCE_AT_MIDPOINT,
    TERM_CURRENT_AT_MIDPOINT,
    TERM_MOTION_AT_ONE_LEVEL,
    TERM_CURRENT_AT_ONE_LEVEL,
    TERM_GRAD_PHI_AT_ONE_LEVEL,
    TERM_A_AT_ONE_LEVEL, /* in D */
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
    /* Where the method's settings break a law, these leave out the part that they break. `laws`
     * then has the law as it stands; elsewhere it has no values. */
    equation_residual equations[EQUATIONS], laws[EQUATIONS];
    term_fit terms[TERMS][3];
    bool nyquist_is_driven; /* if U's equation fails: the fields received a Nyquist current */
    /* The first level breaks the gauge or Gauss's law, or holds a Nyquist mode that soon will. Then
     * neither of those can hold, and nor can the total energy. */
    bool starts_broken;
    estimate diagnostics[DIAGNOSTICS];
    equation_residual e_and_b; /* components 0 to 2 and 3 to 5 */
} step_findings;

static inline bool equation_holds(const step_findings *found, equation which) {
    return residual_over_limit(&found->equations[which]) <= 1;
}

#endif
