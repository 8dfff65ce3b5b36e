#include "drivers/faults/fault.h"

void call_host(const kernel_call *call) {
    const oc_kernel *host = call->injected->host;
    if (call->current)
        host->deposit(host, call->scheme, call->orbits, call->current);
    else
        host->gather(host, call->scheme, call->orbits, call->fields, call->out);
}

const oc_push_loops *sound_loops(void) {
    return oc_kernel_find("fast")->push;
}

static void answer(const kernel_call *call) {
    (call->injected->kind->kernel ? call->injected->kind->kernel : call_host)(call);
}

static void deposit(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                    double *current) {
    answer(&(kernel_call){.injected = (const injection *)kernel,
                          .scheme = scheme,
                          .orbits = orbits,
                          .current = current});
}

static void gather(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                   const oc_node_fields *fields, oc_gathered *out) {
    answer(&(kernel_call){.injected = (const injection *)kernel,
                          .scheme = scheme,
                          .orbits = orbits,
                          .fields = fields,
                          .out = out});
}

static void tabulate(oc_fields *fields) {
    const injection *injected =
        (const injection *)((const char *)fields->method - offsetof(injection, field_method));
    oc_crank_nicolson.tabulate(fields);
    if (injected->kind->tabulate) injected->kind->tabulate(fields, injected->size);
}

void inject(injection *out, const oc_kernel *host, const fault *kind, int degree, double size) {
    *out = (injection){
        .kernel = {.name = kind->name, .deposit = deposit, .gather = gather, .push = &out->loops},
        .field_method = {.tabulate = tabulate,
                         .advance = kind->advance ? kind->advance : oc_crank_nicolson.advance},
        .picard = *oc_iteration_picard(),
        .robust = *oc_iteration_robust(),
        .loops = *host->push,
        .host = host,
        .kind = kind,
        .size = size,
        .first_thread = pthread_self(),
        .tested = tested_code_of(&out->kernel, 1)};
    if (kind->solve) out->picard.solve = kind->solve;
    if (kind->robust) out->robust.solve = kind->robust;
    if (kind->loops.form_orbits) out->loops.form_orbits = kind->loops.form_orbits;
    if (kind->loops.push) out->loops.push = kind->loops.push;
    if (kind->loops.accept) out->loops.accept = kind->loops.accept;
    out->tested.iteration[SOLVER_ROBUST] = &out->robust;
    out->tested.field_method = &out->field_method;
    out->tested.iteration[SOLVER_PICARD] = &out->picard;
    out->tested.degrees = 1U << degree;
    /* Each fault is shown only to the drivers of its mesh. */
    if (kind->yee.flaw) {
        out->model = yee_model_of(kind->yee.scheme, kind->yee.dimensions, false, kind->yee.flaw);
        out->tested.yee = &out->model.kernel;
        out->tested.parts = PART_YEE;
    } else if (!kind->is_control) {
        out->tested.parts &= ~(unsigned)PART_YEE;
    }
}
