/* Particle storage: a structure of arrays, kept grouped by knot cell. */
#ifndef OC_PARTICLES_H
#define OC_PARTICLES_H

#include "method/lorentz.h"
#include "method/orbit.h"

#include <stdint.h>

/* Each array ends in padding: particles at rest with no charge and unit mass. */
typedef struct {
    size_t count, cells;
    double *x[3];    /* mesh coordinates, within knot cells 0 to n - 1 */
    double *v[3];    /* at the start of the step; u = gamma v in a relativistic run */
    double *vbar[3]; /* the present iterate for the orbit's mean velocity */
    double *q, *m;
    double *number; /* place in the caller's array */
    uint32_t *cell; /* knot cell, numbered as nodes are */
    /* How strongly the velocities answer a force. In a relativistic run m stands for the inertia
     * gamma m, as of the last push. */
    double rms_q_over_m, sum_q2_over_m;
    double rms_over_mean_per_cell; /* of the number of particles in a cell, as of the last sort */
    double *spare, *storage;
} oc_particles;

/* The arrays of doubles, from x[0] to number. */
enum { OC_COLUMNS = 12 };
double **oc_particles_column(oc_particles *p, size_t index);

/* False when memory runs out. Free the particles in either case. */
bool oc_particles_init(oc_particles *particles, const oc_settings *settings,
                       const oc_scheme *scheme, const oc_particle *list, size_t count);
void oc_particles_free(oc_particles *particles);

/* What oc_particles_init() allocates. */
size_t oc_particles_bytes(size_t count);

/* u of particle i. */
static inline void oc_particles_u(const oc_particles *particles, size_t i, double u[3]) {
    for (int a = 0; a < 3; a++) u[a] = particles->v[a][i];
}

/* Wraps particle i into the box and notes its cell. */
void oc_particles_locate(oc_particles *particles, const oc_scheme *scheme, size_t i);

/* Particle i of the sorted order, as the caller sees it; and all of them, in the caller's order. */
oc_particle oc_particles_read(const oc_particles *particles, const oc_settings *settings, size_t i);
void oc_particles_export(const oc_particles *particles, const oc_settings *settings,
                         oc_particle *list);

#endif
