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
    oc_tally tally;        /* the sums of the last pass over the particles */
    double *current;       /* J on the nodes, as last deposited */
    double *workspace;     /* for the iteration's own use */
    double particle_slack; /* the relative defect that oc_settle() may leave */
    /* Sizes of the fields as the step began, for the floors of convergence.h. */
    double dt_max_grad_phi, max_a;
    double time_origin; /* the time of step 0 */
    oc_state_report state;
    oc_step_report step;
    bool failed;
};

/* A way to solve the equations of a step. */
struct oc_iteration {
    size_t (*workspace_doubles)(const oc_settings *settings, size_t count);
    /* Solves the step: finds vbar and fields->next with its values on the nodes, and reports the
     * sweeps and the errors. */
    oc_status (*solve)(oc_solver *solver, oc_step_report *report, oc_error *error);
};

#endif
