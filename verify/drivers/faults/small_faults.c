/* Faults that are relative errors of a chosen size. Each is made alike wherever its quantity is
 * used, so that no mere mismatch between deposit and gather gives it away. */
#include "drivers/faults/batch.h"

static void scale_weights(const kernel_call *call) {
    const double factor = 1 + call->injected->size;
    batch scaled;
    batch_copy(&scaled, call, 0, call->orbits->count);
    for (size_t i = 0; i < call->orbits->count; i++) scaled.charge[i] *= factor;
    call_host(&scaled.call);
    for (size_t i = 0; i < call->orbits->count; i++)
        results_mix(call, i, 0, &scaled.out, i, factor);
}

static void scale_gradient(const kernel_call *call) {
    call_host(call);
    for (int l = 0; !call->current && l < 3; l++)
        for (size_t i = 0; i < call->orbits->count; i++) {
            call->out->d_velocity[l][i] *= 1 + call->injected->size;
            if (call->fields->u) call->out->d_shift[l][i] *= 1 + call->injected->size;
        }
}

static void scale_laplacian(oc_fields *fields, double size) {
    for (size_t m = 0; m < fields->modes; m++) fields->waves[m].k2 *= 1 + size;
}

const fault small_faults[] = {{.name = "weight", .kernel = scale_weights},
                              {.name = "gradient", .kernel = scale_gradient},
                              {.name = "field coefficient", .tabulate = scale_laplacian},
                              {0}};
