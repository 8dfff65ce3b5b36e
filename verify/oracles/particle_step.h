/* The particles' side of a step: their own equations, the current, and their diagnostics. */
#ifndef PARTICLE_STEP_H
#define PARTICLE_STEP_H

#include "oracles/wrong_forms.h"

/* What the particles add up to, for the equations of the fields. The caller owns the arrays, and
 * sets them to zero. */
typedef struct {
    double *current;       /* gets J, before any mode is dropped */
    double *current_known; /* gets the uncertainty of J, one value per node */
    double energy_allowed; /* gets what rounding and the solve may leave in the particles' energy */
    wrong_forms *forms;    /* gets the wrong forms of the current; NULL to leave them out */
} particle_sums;

/* Examines every `stride`-th particle. It fills the particles' three equations, and the diagnostics
 * of the chain rule, the work and the crossings. Returns false when memory runs out. */
bool examine_particles(const method_settings *method, const level_view *before,
                       const level_view *after, size_t stride, particle_sums *sums,
                       step_findings *out);

/* Adds the particles' charge density to `rho`, and returns its uncertainty. */
double deposit_charge(const method_settings *method, const time_level *level, double *rho,
                      double *scratch);

#endif
