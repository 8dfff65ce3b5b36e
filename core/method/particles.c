#include "method/particles.h"

#include "method/mesh.h"
#include "method/spline.h"

#include <stdlib.h>
#include <string.h>

double **oc_particles_column(oc_particles *p, size_t index) {
    double **const columns[OC_COLUMNS] = {&p->x[0],    &p->x[1], &p->x[2],    &p->v[0],
                                          &p->v[1],    &p->v[2], &p->vbar[0], &p->vbar[1],
                                          &p->vbar[2], &p->q,    &p->m,       &p->number};
    return columns[index];
}

/* The number of values to allocate for one column. It is an odd number of whole cache lines, so
 * that columns do not compete for cache sets. */
static size_t column_length(size_t count) {
    return ((count / OC_PADDING + 8) | 1) * OC_PADDING;
}

size_t oc_particles_bytes(size_t count) {
    return ((OC_COLUMNS + 1) * sizeof(double) + sizeof(uint32_t)) * column_length(count);
}

static bool allocate(oc_particles *p) {
    const size_t length = column_length(p->count),
                 bytes = (OC_COLUMNS + 1) * length * sizeof(double);
    p->storage = aligned_alloc(OC_PADDING * sizeof(double), bytes);
    p->cell = calloc(length, sizeof *p->cell);
    if (!p->storage || !p->cell) return false;
    memset(p->storage, 0, bytes);
    for (size_t c = 0; c < OC_COLUMNS; c++) *oc_particles_column(p, c) = p->storage + c * length;
    p->spare = p->storage + OC_COLUMNS * length;
    return true;
}

bool oc_particles_init(oc_particles *particles, const oc_settings *settings,
                       const oc_scheme *scheme, const oc_particle *list, size_t count) {
    const oc_mesh *mesh = &settings->mesh;
    *particles = (oc_particles){.count = count, .cells = oc_node_count(mesh->n)};
    if (!allocate(particles)) return false;
    const double per_c2 = oc_per_c2(settings);
    for (size_t i = 0; i < count; i++) {
        const double gamma = settings->proper_velocities
                                 ? oc_gamma(per_c2, list[i].v)
                                 : 1 / sqrt(1 - per_c2 * oc_norm2(list[i].v));
        for (int a = 0; a < 3; a++) {
            particles->x[a][i] = oc_mesh_coordinate(mesh, a, list[i].x[a]);
            particles->v[a][i] = (settings->proper_velocities ? 1 : gamma) * list[i].v[a];
        }
        particles->q[i] = list[i].q;
        particles->m[i] = list[i].m;
        particles->number[i] = (double)i;
        oc_particles_locate(particles, scheme, i);
        const double q_over_m = list[i].q / list[i].m / gamma;
        particles->rms_q_over_m += q_over_m * q_over_m;
        particles->sum_q2_over_m += list[i].q * q_over_m;
    }
    particles->rms_q_over_m = sqrt(particles->rms_q_over_m / (double)count);
    for (size_t i = count; i < count + OC_PADDING; i++) particles->m[i] = 1;
    return true;
}

void oc_particles_free(oc_particles *particles) {
    free(particles->storage);
    free(particles->cell);
}

void oc_particles_locate(oc_particles *particles, const oc_scheme *scheme, size_t i) {
    int cell[3];
    for (int a = 0; a < 3; a++) {
        double *x = &particles->x[a][i];
        *x = oc_wrap(*x, oc_knot(scheme->degree, 0), scheme->n[a]);
        cell[a] = oc_knot_cell(scheme->degree, *x);
    }
    particles->cell[i] = (uint32_t)oc_node_index(scheme->n, cell[0], cell[1], cell[2]);
}

oc_particle oc_particles_read(const oc_particles *particles, const oc_settings *settings,
                              size_t i) {
    oc_particle out = {.q = particles->q[i], .m = particles->m[i]};
    oc_particles_u(particles, i, out.v);
    const double gamma = settings->proper_velocities ? 1 : oc_gamma(oc_per_c2(settings), out.v);
    for (int a = 0; a < 3; a++) {
        out.x[a] = oc_mesh_position(&settings->mesh, a, particles->x[a][i]);
        out.v[a] /= gamma;
    }
    return out;
}

void oc_particles_export(const oc_particles *particles, const oc_settings *settings,
                         oc_particle *list) {
    for (size_t i = 0; i < particles->count; i++)
        list[(size_t)particles->number[i]] = oc_particles_read(particles, settings, i);
}
