/* Bugs, put into the real pipeline from outside by wrapping core's tables of functions. */
#ifndef FAULT_H
#define FAULT_H

#include "decks/tested_code.h"
#include "seam/tables.h"
#include "yee/models.h"

#include <pthread.h>

typedef struct injection injection;

/* One call of the kernel: a deposit if `current` is set, else a gather. */
typedef struct {
    const injection *injected;
    const oc_scheme *scheme;
    const oc_orbits *orbits;
    double *current;
    const oc_node_fields *fields;
    oc_gathered *out;
} kernel_call;

/* Each hook that is set stands in for the real function, and usually calls it. */
typedef struct {
    const char *name;
    int degree;
    const char *catcher; /* the driver to try first, if it is not one of the quick ones */
    void (*kernel)(const kernel_call *call);
    void (*tabulate)(oc_fields *fields, double size); /* after the real one */
    void (*advance)(const oc_fields *fields, oc_range modes);
    oc_status (*solve)(oc_solver *solver, oc_step_report *report, oc_error *error); /* for Picard */
    oc_status (*robust)(oc_solver *solver, oc_step_report *report, oc_error *error);
    bool needs_threads, is_control;
    struct {
        yee_flaw flaw;
        yee_scheme scheme;
        int dimensions;
    } yee;               /* a fault in a model of ours on the Yee mesh */
    oc_push_loops loops; /* those that are NULL stay the host's */
} fault;

/* Points into itself, so it must stay where it is made. */
struct injection {
    oc_kernel kernel;
    oc_field_method field_method;
    oc_iteration picard, robust;
    oc_push_loops loops;
    yee_model model;
    const oc_kernel *host;
    const fault *kind;
    double size; /* of a small fault */
    pthread_t first_thread;
    tested_code tested;
};

void inject(injection *out, const oc_kernel *host, const fault *kind, int degree, double size);

/* The loops that a fault in the push calls. */
const oc_push_loops *sound_loops(void);

/* Lets the real kernel answer a call. */
void call_host(const kernel_call *call);

/* Each list ends with a NULL name. Small faults are relative errors of a given size. */
extern const fault orbit_faults[], quadrature_faults[], gradient_faults[], solver_faults[],
    step_faults[], relativistic_faults[], yee_faults[], small_faults[];

#endif
