/* Copies of a call's orbits and results, for a fault to change. */
#ifndef BATCH_H
#define BATCH_H

#include "drivers/faults/fault.h"

/* A copy of some orbits of a call, with room for their results. It points into itself, so it must
 * not be copied or moved. */
typedef struct {
    oc_batch_vectors start, shift, velocity;
    double charge[OC_BATCH_ROOM];
    uint32_t cell[OC_BATCH_ROOM];
    oc_orbits orbits;
    oc_gathered out;
    /* The call on these orbits. It gathers into `out`, or deposits on the original current. */
    kernel_call call;
} batch;

/* Copies `count` orbits of a call, from number `first` on. */
void batch_copy(batch *copy, const kernel_call *call, size_t first, size_t count);

/* Mixes the results of two gathers. Each result of orbit i in `to` becomes `keep` times itself,
 * plus `add` times the result of orbit j in `from`. */
void results_mix(const kernel_call *to, size_t i, double keep, const oc_gathered *from, size_t j,
                 double add);

#endif
