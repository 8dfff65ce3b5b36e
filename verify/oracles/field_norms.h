/* The sizes of a time level's fields, of E and B, and of the residuals of its two constraints. They
 * are summed over the Fourier modes, by Parseval's theorem, which needs no inverse transform. */
#ifndef FIELD_NORMS_H
#define FIELD_NORMS_H

#include "oracles/level.h"

/* The RMS of each quantity over the nodes. For a vector it is the RMS of its length. */
typedef struct {
    double of[LEVEL_FIELDS]; /* rho, phi, psi, A and U */
    double grad_phi, e, b;
    double gauss; /* div E - sigma1 rho */
    double gauge; /* div A + psi / kappa^2 */
} field_norms;

/* Finds the norms of a level. Returns false when memory runs out. */
bool field_norms_find(const method_settings *method, const time_level *level, field_norms *out);

/* The most bytes per node that field_norms_find() allocates. */
size_t field_norms_bytes_per_node(void);

#endif
