#include "drivers/faults/batch.h"

#include "io/errors.h"

#include <string.h>

static const double *copy_column(double *to, const double *from, size_t count) {
    memset(to + count, 0, OC_PADDING * sizeof *to);
    return memcpy(to, from, count * sizeof *to);
}

void batch_copy(batch *copy, const kernel_call *call, size_t first, size_t count) {
    const oc_orbits *from = call->orbits;
    copy->orbits = (oc_orbits){.count = count, .cell = copy->cell};
    /* All differ, as a fault may move any start. */
    for (size_t i = 0; i < count + OC_PADDING; i++) copy->cell[i] = (uint32_t)i;
    copy->orbits.charge = copy_column(copy->charge, from->charge + first, count);
    for (int a = 0; a < 3; a++) {
        copy->orbits.start[a] = copy_column(copy->start[a], from->start[a] + first, count);
        copy->orbits.shift[a] = copy_column(copy->shift[a], from->shift[a] + first, count);
        copy->orbits.velocity[a] = copy_column(copy->velocity[a], from->velocity[a] + first, count);
    }
    copy->call = *call;
    copy->call.orbits = &copy->orbits;
    copy->call.out = &copy->out;
}

void results_mix(const kernel_call *to, size_t i, double keep, const oc_gathered *from, size_t j,
                 double add) {
    oc_gathered *g = to->out;
    for (int l = 0; !to->current && l < 3; l++) {
        double *const results[] = {g->grad_phi[l], g->d_velocity[l], g->a_start[l],
                                   g->a_end[l],    g->u[l],          g->d_shift[l]};
        const double *const others[] = {from->grad_phi[l], from->d_velocity[l], from->a_start[l],
                                        from->a_end[l],    from->u[l],          from->d_shift[l]};
        for (size_t r = 0; r < COUNT_OF(results) - (to->fields->u ? 0 : 2); r++)
            results[r][i] = (keep != 0 ? keep * results[r][i] : 0) + add * others[r][j];
    }
}
