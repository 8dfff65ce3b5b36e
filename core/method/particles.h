/* Particle storage: a structure of arrays, kept grouped by knot cell. */
#ifndef OC_PARTICLES_H
#define OC_PARTICLES_H

#include "method/lorentz.h"
#include "method/orbit.h"

#include <stdint.h>

/* All particles of a solver. Each array ends in padding, which holds particles at rest with no
 * charge and unit mass. */
typedef struct {
    size_t count, cells;
    double *x[3];    /* mesh coordinates, within knot cells 0 to n - 1 */
    double *v[3];    /* the velocity as the step begins; u = gamma v if relativistic */
    double *vbar[3]; /* the present iterate for the orbit's mean velocity */
    double *q, *m;
    double *number; /* each particle's place in the caller's array */
    uint32_t *cell; /* knot cell, numbered as nodes are */
    /* The RMS of q / m and the sum of q^2 / m, which tell how strongly the velocities respond to a
     * force. In a relativistic run m stands for the inertia gamma m, as of the last push. */
    double rms_q_over_m, sum_q2_over_m;
    /* How unevenly the particles fill the cells: the RMS of their number per cell over its mean, as
     * of the last sort. */
    double rms_over_mean_per_cell;
    double *spare, *storage;
} oc_particles;

/* The particles have this many arrays of doubles, from x[0] to `number`. */
enum { OC_COLUMNS = 12 };

/* The address of one of the OC_COLUMNS arrays, for loops that treat all arrays alike. */
double **oc_particles_column(oc_particles *p, size_t index);

/* Stores a copy of the caller's list. Returns false when memory runs out; free the particles in
 * either case. */
bool oc_particles_init(oc_particles *particles, const oc_settings *settings,
                       const oc_scheme *scheme, const oc_particle *list, size_t count);
void oc_particles_free(oc_particles *particles);

/* The bytes that oc_particles_init() allocates. */
size_t oc_particles_bytes(size_t count);

/* Copies out u of particle i, which is its velocity unless the run is relativistic. */
static inline void oc_particles_u(const oc_particles *particles, size_t i, double u[3]) {
    for (int a = 0; a < 3; a++) u[a] = particles->v[a][i];
}

/* Wraps particle i into the box and notes its cell. */
void oc_particles_locate(oc_particles *particles, const oc_scheme *scheme, size_t i);

/* Particle i of the sorted order, in the caller's units. */
oc_particle oc_particles_read(const oc_particles *particles, const oc_settings *settings, size_t i);

/* Writes all particles to `list`, in the caller's units and original order. */
void oc_particles_export(const oc_particles *particles, const oc_settings *settings,
                         oc_particle *list);

#endif
