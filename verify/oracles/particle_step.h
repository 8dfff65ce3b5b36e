/* The particles' side of a step: their own equations, the current, and their diagnostics. */
#ifndef PARTICLE_STEP_H
#define PARTICLE_STEP_H

#include "oracles/wrong_forms.h"

typedef struct {
    double *current;       /* the caller's, zeroed: gets J, before any mode is dropped */
    double *current_known; /* the caller's, zeroed: gets how well J is known, one value a node */
    double energy_allowed; /* what rounding and the solve can leave in the particles' balance */
    wrong_forms *forms;    /* the caller's, or NULL to leave their terms out */
} particle_sums;

/* Takes every `stride`-th particle. Fills their three equations, and the diagnostics of the chain
 * rule, their work and their crossings. False when memory runs out. */
bool examine_particles(const method_settings *method, const level_view *before,
                       const level_view *after, size_t stride, particle_sums *sums,
                       step_findings *out);

/* Adds the particles' charge density to `rho`, and returns how well it is known. */
double deposit_charge(const method_settings *method, const time_level *level, double *rho,
                      double *scratch);

#endif
