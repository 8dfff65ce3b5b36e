#include "method/kernel.h"

#include <stdlib.h>
#include <string.h>

enum { LINE = 64 }; /* one alignment for all, as an FFTW plan serves several fields */

size_t oc_vector_field_bytes(size_t nodes) {
    return ((3 * nodes + OC_PADDING) * sizeof(double) / LINE + 1) * LINE;
}

double *oc_vector_field_create(size_t nodes) {
    const size_t bytes = oc_vector_field_bytes(nodes);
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
