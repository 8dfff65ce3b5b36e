/* Copies of a call's orbits and results, for a fault to change. */
#ifndef BATCH_H
#define BATCH_H

#include "drivers/faults/fault.h"

/* Points into itself, so it must stay where it is made. */
typedef struct {
    oc_batch_vectors start, shift, velocity;
    double charge[OC_BATCH_ROOM];
    uint32_t cell[OC_BATCH_ROOM];
    oc_orbits orbits;
    oc_gathered out;
    kernel_call call; /* on these orbits, into `out` or the original current */
} batch;

void batch_copy(batch *copy, const kernel_call *call, size_t first, size_t count);

/* For each result of a gather: orbit i of `to` becomes keep times itself plus add times orbit j of
 * `from`. */
void results_mix(const kernel_call *to, size_t i, double keep, const oc_gathered *from, size_t j,
                 double add);

#endif
