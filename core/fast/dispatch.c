/* The fast kernel's table of functions. This file is compiled once for each instruction set, and
 * each call goes on to the variant for the spline degree and the number of axes. */
#include "method/push.h"
#include "variants.h"

typedef struct {
    oc_deposit_variant *deposit;
    oc_gather_variant *gather;
} variant;

static const variant *variant_for(const oc_scheme *scheme) {
#define ROW(degree, dimensions)                                                                    \
    {OC_VARIANT(oc_deposit, degree, dimensions), OC_VARIANT(oc_gather, degree, dimensions)},
    static const variant variants[] = {OC_FOR_EACH_VARIANT(ROW)};
    _Static_assert(sizeof variants / sizeof *variants / 2 == OC_MAX_DEGREE,
                   "add the new degree to OC_FOR_EACH_VARIANT in variants.h");
    const bool line = scheme->n[1] == 1 && scheme->n[2] == 1;
    static const variant linear = {OC_AT_LEVEL(oc_linear_deposit), OC_AT_LEVEL(oc_linear_gather)};
    if (scheme->degree == 1 && !line && oc_scheme_is_exact(scheme)) return &linear;
    return &variants[2 * (scheme->degree - 1) + !line];
}

static void deposit(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                    double *current) {
    (void)kernel;
    variant_for(scheme)->deposit(scheme, orbits, current);
}

static void gather(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                   const oc_node_fields *fields, oc_gathered *out) {
    (void)kernel;
    variant_for(scheme)->gather(scheme, orbits, fields, out);
}

extern const oc_push_loops OC_AT_LEVEL(oc_push);

const oc_kernel OC_AT_LEVEL(oc_kernel) = {
    .name = OC_KERNEL_NAME, .deposit = deposit, .gather = gather, .push = &OC_AT_LEVEL(oc_push)};
