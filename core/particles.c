#include "particles.h"

#include "mesh.h"
#include "parallel.h"
#include "spline.h"

#include <stdlib.h>
#include <string.h>

enum { COLUMNS = 12 };

static double **column(oc_particles *p, size_t index) {
    double **const columns[COLUMNS] = {&p->x[0],    &p->x[1], &p->x[2],    &p->v[0],
                                       &p->v[1],    &p->v[2], &p->vbar[0], &p->vbar[1],
                                       &p->vbar[2], &p->q,    &p->m,       &p->number};
    return columns[index];
}

/* Whole cache lines, an odd number of them, so that columns do not compete for cache sets. */
static size_t column_length(size_t count) {
    return ((count / OC_PADDING + 8) | 1) * OC_PADDING;
}

static bool allocate(oc_particles *p) {
    const size_t length = column_length(p->count), bytes = (COLUMNS + 1) * length * sizeof(double);
    p->storage = aligned_alloc(OC_PADDING * sizeof(double), bytes);
    p->cell = calloc(length, sizeof *p->cell);
    p->source = calloc(length, sizeof *p->source);
    p->cell_end = calloc(p->cells, sizeof *p->cell_end);
    if (!p->storage || !p->cell || !p->source || !p->cell_end) return false;
    memset(p->storage, 0, bytes);
    for (size_t c = 0; c < COLUMNS; c++) *column(p, c) = p->storage + c * length;
    p->spare = p->storage + COLUMNS * length;
    return true;
}

bool oc_particles_init(oc_particles *particles, const oc_mesh *mesh, const oc_scheme *scheme,
                       const oc_particle *list, size_t count) {
    *particles = (oc_particles){.count = count, .cells = oc_node_count(mesh->n)};
    if (!allocate(particles)) return false;
    for (size_t i = 0; i < count; i++) {
        for (int a = 0; a < 3; a++) {
            particles->x[a][i] = oc_mesh_coordinate(mesh, a, list[i].x[a]);
            particles->v[a][i] = list[i].v[a];
        }
        particles->q[i] = list[i].q;
        particles->m[i] = list[i].m;
        particles->number[i] = (double)i;
        oc_particles_locate(particles, scheme, i);
    }
    for (size_t i = count; i < count + OC_PADDING; i++) particles->m[i] = 1;
    return true;
}

void oc_particles_free(oc_particles *particles) {
    free(particles->storage);
    free(particles->cell);
    free(particles->source);
    free(particles->cell_end);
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

/* Sets source[i] to the particle that belongs in place i. */
static void find_sources(oc_particles *p) {
    uint32_t *const end = p->cell_end;
    memset(end, 0, p->cells * sizeof *end);
    for (size_t i = 0; i < p->count; i++) end[p->cell[i]]++;
    uint32_t placed = 0;
    double squares = 0;
    for (size_t c = 0; c < p->cells; c++) {
        const uint32_t occupants = end[c];
        squares += (double)occupants * occupants;
        end[c] = placed;
        placed += occupants;
    }
    p->crowding = sqrt(squares * (double)p->cells) / (double)p->count;
    for (size_t i = 0; i < p->count; i++) p->source[end[p->cell[i]]++] = (uint32_t)i;
}

static void permute_slab(const oc_particles *p, const double *values, size_t slab) {
    const oc_range range = oc_share(p->count, slab, OC_SLABS);
    for (size_t i = range.begin; i < range.end; i++) p->spare[i] = values[p->source[i]];
}

static void relabel_slab(const oc_particles *p, size_t slab) {
    const oc_range range = oc_share(p->cells, slab, OC_SLABS);
    for (size_t c = range.begin; c < range.end; c++) {
        const size_t end = p->cell_end[c];
        for (size_t i = c ? p->cell_end[c - 1] : 0; i < end; i++) p->cell[i] = (uint32_t)c;
    }
}

void oc_particles_sort(oc_particles *particles, int threads) {
    find_sources(particles);
    for (size_t c = 0; c < COLUMNS; c++) {
        double *const values = *column(particles, c);
        OC_RUN_TASKS(threads, OC_SLABS, permute_slab, particles, values);
        memcpy(particles->spare + particles->count, values + particles->count,
               OC_PADDING * sizeof *values);
        *column(particles, c) = particles->spare;
        particles->spare = values;
    }
    OC_RUN_TASKS(threads, OC_SLABS, relabel_slab, particles);
}

void oc_particles_export(const oc_particles *particles, const oc_mesh *mesh, oc_particle *list) {
    for (size_t i = 0; i < particles->count; i++) {
        oc_particle *out = &list[(size_t)particles->number[i]];
        for (int a = 0; a < 3; a++) {
            out->x[a] = oc_mesh_position(mesh, a, particles->x[a][i]);
            out->v[a] = particles->v[a][i];
        }
        out->q = particles->q[i];
        out->m = particles->m[i];
    }
}
