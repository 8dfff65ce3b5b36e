/* The kernel seam: one table of functions for everything that touches particles and mesh together.
 * The solver and the drivers both call a kernel through it.
 *
 * Lengths are in cells. A vector field holds component l of node g at [3 g + l]. Orbits may come
 * in any order; a kernel may be faster when those that start in one knot cell are adjacent. Every
 * array has OC_PADDING finite values after its end, for kernels that read whole vectors. No result
 * may depend on them. */
#ifndef OC_KERNEL_H
#define OC_KERNEL_H

#include "method/orbit.h"

#include <stdint.h>

enum { OC_BATCH = 256, OC_BATCH_ROOM = OC_BATCH + OC_PADDING, OC_UPCOMING = 11 };

/* A batch of orbits, as a structure of arrays. */
typedef struct {
    size_t count; /* at most OC_BATCH */
    const double *start[3], *shift[3], *velocity[3], *charge;
    /* A number for each orbit's knot cell. Adjacent orbits may have the same number only if they
     * start in the same cell. */
    const uint32_t *cell;
    /* OC_UPCOMING arrays of OC_BATCH values that the caller will soon read, or NULL. */
    const double *const *upcoming;
} oc_orbits;

/* The vector fields on the nodes that a gather reads: A at both time levels, and grad phi and U at
 * the half step. */
typedef struct {
    const double *grad_phi, *a_old, *a_new;
    const double *u; /* NULL when the chain rule's terms are not wanted */
} oc_node_fields;

typedef double oc_batch_vectors[3][OC_BATCH_ROOM];

/* What a gather finds for each orbit of a batch. D is the orbit gradient (4.19): D_lj is the
 * integral of sum_g ((1 - s) a_old + s a_new)_lg d_j S_g(x(s)) over the orbit. By the chain rule
 * (4.20), a_end - a_start = dt u + d_shift. */
typedef struct {
    oc_batch_vectors grad_phi;   /* sum_g grad_phi_g Sbar_g (4.22) */
    oc_batch_vectors d_velocity; /* sum_l D_lj velocity_l, that is D^T v */
    oc_batch_vectors a_start;    /* a_old interpolated at the start */
    oc_batch_vectors a_end;      /* a_new interpolated at the end */
    oc_batch_vectors u;          /* sum_g u_g Sbar_g (4.18); set only if the field u is given */
    oc_batch_vectors d_shift;    /* sum_j D_lj shift_j; set only if the field u is given */
} oc_gathered;

/* The deposit (4.12), without its division by the cell's volume: adds charge velocity Sbar_g to the
 * current on each node g. */
typedef void oc_deposit_function(const oc_kernel *kernel, const oc_scheme *scheme,
                                 const oc_orbits *orbits, double *current);

/* The gather: fills `out` for each orbit of the batch. */
typedef void oc_gather_function(const oc_kernel *kernel, const oc_scheme *scheme,
                                const oc_orbits *orbits, const oc_node_fields *fields,
                                oc_gathered *out);

typedef struct oc_push_loops oc_push_loops;

struct oc_kernel {
    const char *name;
    oc_deposit_function *deposit;
    oc_gather_function *gather;
    const oc_push_loops *push; /* the solver's own loops, at this kernel's vector level */
    bool serial;               /* must not be called from two threads at once */
};

extern const oc_kernel oc_kernel_reference;

static inline oc_orbit oc_orbit_at(const oc_orbits *orbits, size_t i) {
    return (oc_orbit){.start = {orbits->start[0][i], orbits->start[1][i], orbits->start[2][i]},
                      .shift = {orbits->shift[0][i], orbits->shift[1][i], orbits->shift[2][i]}};
}

/* Allocates a zeroed vector field with its padding, or returns NULL. Release it with free(). */
double *oc_vector_field_create(size_t nodes);
size_t oc_vector_field_bytes(size_t nodes);

/* Stores D^T velocity and D shift for orbit i, given its matrix D. */
void oc_gathered_contract(oc_gathered *out, const oc_orbits *orbits, size_t i, double d[3][3]);

#endif
