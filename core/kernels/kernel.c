#include "kernels/kernel.h"

#include <stdlib.h>
#include <string.h>

extern const oc_kernel oc_kernel_baseline, oc_kernel_avx2, oc_kernel_avx512;

/* Best first. */
static size_t usable_fast_kernels(const oc_kernel *kernels[3]) {
    size_t count = 0;
#ifdef OC_X86_LEVELS
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        kernels[count++] = &oc_kernel_avx512;
    if (avx2) kernels[count++] = &oc_kernel_avx2;
#endif
    kernels[count++] = &oc_kernel_baseline;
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

double *oc_vector_field_create(size_t nodes) {
    enum { LINE = 64 }; /* one alignment for all, as an FFTW plan serves several fields */
    const size_t bytes = ((3 * nodes + OC_PADDING) * sizeof(double) / LINE + 1) * LINE;
    double *field = aligned_alloc(LINE, bytes);
    return field ? memset(field, 0, bytes) : NULL;
}

void oc_gathered_contract(oc_gathered *out, const oc_orbits *orbits, size_t i, double d[3][3]) {
    for (int a = 0; a < 3; a++) {
        out->d_velocity[a][i] = out->d_shift[a][i] = 0;
        for (int b = 0; b < 3; b++) {
            out->d_velocity[a][i] += d[b][a] * orbits->velocity[b][i];
            out->d_shift[a][i] += d[a][b] * orbits->shift[b][i];
        }
    }
}
