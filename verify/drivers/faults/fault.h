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

/* One bug of the catalogue. Each function that is set stands in for the real function, and usually
 * calls it. */
typedef struct {
    const char *name;
    int degree;          /* the one degree at which the drivers are shown this fault */
    const char *catcher; /* a slow driver to try first, or NULL if a quick one catches it */
    void (*kernel)(const kernel_call *call);
    /* `tabulate` is called after the real function. `size` is that of a small fault. */
    void (*tabulate)(oc_fields *fields, double size);
    void (*advance)(const oc_fields *fields, oc_range modes);
    /* `solve` replaces the Picard iteration, and `robust` the robust one. */
    oc_status (*solve)(oc_solver *solver, oc_step_report *report, oc_error *error);
    oc_status (*robust)(oc_solver *solver, oc_step_report *report, oc_error *error);
    bool needs_threads, is_control;
    struct {
        yee_flaw flaw;
        yee_scheme scheme;
        int dimensions;
    } yee;               /* a fault in a model of ours on the Yee mesh */
    oc_push_loops loops; /* a loop that is NULL stays the real one */
} fault;

/* A real kernel and solver with one fault wrapped around them. It points into itself, so it must
 * not be copied or moved. */
struct injection {
    oc_kernel kernel;
    oc_field_method field_method;
    oc_iteration picard, robust;
    oc_push_loops loops;
    yee_model model;
    const oc_kernel *host; /* the real kernel */
    const fault *kind;
    double size; /* the relative error, if the fault is one of small_faults */
    pthread_t first_thread;
    tested_code tested;
};

/* Wraps a fault around the kernel `host`. The drivers then take out->tested. */
void inject(injection *out, const oc_kernel *host, const fault *kind, int degree, double size);

/* The real loops of the push, for a fault in the push to call. */
const oc_push_loops *sound_loops(void);

/* Lets the real kernel answer a call. */
void call_host(const kernel_call *call);

/* The catalogue. Each list ends with a NULL name. small_faults are relative errors whose size is
 * chosen at the injection. */
extern const fault orbit_faults[], quadrature_faults[], gradient_faults[], solver_faults[],
    step_faults[], relativistic_faults[], yee_faults[], small_faults[];

#endif
