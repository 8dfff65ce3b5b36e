/* The built-in kernels, by name. */
#include "method/kernel.h"

#include <string.h>

extern const oc_kernel oc_kernel_baseline, oc_kernel_avx2, oc_kernel_avx512;

/* Lists the fast kernels that this processor can run, the best first, and returns their number. */
static size_t usable_fast_kernels(const oc_kernel *kernels[3]) {
    size_t count = 0;
#ifdef OC_HAS_avx512
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("fma"))
        kernels[count++] = &oc_kernel_avx512;
#endif
#ifdef OC_HAS_avx2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        kernels[count++] = &oc_kernel_avx2;
#endif
#ifdef OC_HAS_baseline
    kernels[count++] = &oc_kernel_baseline;
#endif
    return count;
}

const oc_kernel *oc_kernel_find(const char *name) {
    if (strcmp(name, oc_kernel_reference.name) == 0) return &oc_kernel_reference;
    const oc_kernel *kernels[3];
    const size_t count = usable_fast_kernels(kernels);
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, "fast") == 0 || strcmp(name, kernels[i]->name) == 0) return kernels[i];
    return NULL;
}

const char *oc_kernel_name(const oc_kernel *kernel) {
    return kernel->name;
}
