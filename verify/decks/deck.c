#include "decks/deck.h"

#include <math.h>

void deck_derive_mu0(deck *settings) {
    settings->mu0 = 1 / (settings->c * settings->c * settings->eps0);
}

oc_settings deck_solver_settings(const deck *settings) {
    oc_settings out = oc_settings_default();
    for (int a = 0; a < 3; a++) {
        out.mesh.n[a] = (int)settings->n[a];
        out.mesh.length[a] = settings->length[a];
    }
    out.dt = settings->dt;
    out.kappa = settings->c;
    out.sigma1 = 1 / settings->eps0;
    out.sigma2 = settings->mu0;
    out.degree = (int)settings->degree;
    out.gauss_points = (int)settings->gauss_points;
    out.split = settings->split;
    out.relativistic = out.proper_velocities = settings->relativistic;
    out.nyquist = settings->nyquist == NYQUIST_PROJECT ? OC_NYQUIST_PROJECT : OC_NYQUIST_LITERAL;
    out.tolerance = settings->tolerance;
    out.max_sweeps = (int)settings->max_sweeps;
    out.consistency_sweep = settings->consistency_sweep;
    out.probe_mode = (int)settings->mode;
    if (settings->solver == SOLVER_ROBUST) out.iteration = oc_iteration_robust();
    return out;
}

method_settings deck_method(const deck *settings) {
    method_settings out = {.dt = settings->dt,
                           .kappa = settings->c,
                           .sigma1 = 1 / settings->eps0,
                           .sigma2 = settings->mu0,
                           .degree = (int)settings->degree,
                           .gauss_points = (int)settings->gauss_points,
                           .split = settings->split,
                           .relativistic = settings->relativistic,
                           .keeps_nyquist = settings->nyquist != NYQUIST_PROJECT,
                           .zero_nyquist_k = settings->nyquist == NYQUIST_ZERO,
                           .tolerance = settings->tolerance,
                           .probe_mode = (int)settings->mode};
    for (int a = 0; a < 3; a++) {
        out.n[a] = (int)settings->n[a];
        out.length[a] = settings->length[a];
        out.corner[a] = isnan(settings->node0[a]) ? -settings->length[a] / 2 : settings->node0[a];
    }
    return out;
}
