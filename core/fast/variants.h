/* What the variants of the fast kernel share. deposit.c and gather.c are compiled for each degree,
 * once for any mesh and once for a line: a mesh with one node along y and z, where the shape
 * depends on x alone. */
#ifndef OC_VARIANTS_H
#define OC_VARIANTS_H

#include "lanes.h"
#include "method/kernel.h"

#define OC_VARIANT(name, degree, dimensions) OC_AT_LEVEL(OC_JOIN(OC_JOIN(name, degree), dimensions))

#define OC_FOR_EACH_VARIANT(X) X(1, 1) X(1, 3) X(2, 1) X(2, 3) X(3, 1) X(3, 3) X(4, 1) X(4, 3)

typedef void oc_deposit_variant(const oc_scheme *scheme, const oc_orbits *orbits, double *current);
typedef void oc_gather_variant(const oc_scheme *scheme, const oc_orbits *orbits,
                               const oc_node_fields *fields, oc_gathered *out);

#define OC_DECLARE_VARIANT(degree, dimensions)                                                     \
    oc_deposit_variant OC_VARIANT(oc_deposit, degree, dimensions);                                 \
    oc_gather_variant OC_VARIANT(oc_gather, degree, dimensions);
OC_FOR_EACH_VARIANT(OC_DECLARE_VARIANT)

/* The variants for the exact integrals of degree 1, on any mesh but a line. */
oc_deposit_variant OC_AT_LEVEL(oc_linear_deposit);
oc_gather_variant OC_AT_LEVEL(oc_linear_gather);

/* Prefetches the next few cache lines of the arrays that the caller will soon read. One call per
 * vector of a batch spreads the wait for memory over all of the batch's arithmetic. */
INLINE void prefetch_upcoming(const oc_orbits *orbits, size_t *calls) {
    enum {
        LINE = 8,
        CALLS_PER_ARRAY = 3 * 8 / LANES,
        LINES_PER_CALL = OC_BATCH / LINE / CALLS_PER_ARRAY + 1
    };
    const size_t array = *calls / CALLS_PER_ARRAY, part = *calls % CALLS_PER_ARRAY;
    ++*calls;
    if (!orbits->upcoming || array >= OC_UPCOMING) return;
    const double *const from = orbits->upcoming[array] + part * LINES_PER_CALL * LINE;
    _Pragma("GCC unroll 16") for (size_t line = 0; line < LINES_PER_CALL; line++)
        __builtin_prefetch(from + line * LINE, 0, 2);
}

#endif
