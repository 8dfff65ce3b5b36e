/* The inside of a solver. */
#ifndef OC_STATE_H
#define OC_STATE_H

#include "method/fields.h"
#include "method/push.h"

struct oc_solver {
    oc_settings settings;
    oc_scheme scheme;
    oc_particles particles;
    oc_fields *fields;
    oc_sharing *sharing;
    oc_tally tally;                /* of the last pass over the particles */
    double *current;               /* J on the nodes, as last deposited */
    double *workspace;             /* the iteration's own */
    double particle_slack;         /* the relative defect that oc_settle() may leave */
    double dt_max_grad_phi, max_a; /* as the step began, for the floors of convergence.h */
    double time_origin;            /* the time less step times dt */
    oc_state_report state;
    oc_step_report step;
    bool failed;
};

/* A way to solve the equations of a step. */
struct oc_iteration {
    size_t (*workspace_doubles)(const oc_settings *settings, size_t count);
    /* Finds vbar and fields->next, with their node values, and reports sweeps and errors. */
    oc_status (*solve)(oc_solver *solver, oc_step_report *report, oc_error *error);
};

#endif
