#include "particles/particles.h"

#include "base/parallel.h"
#include "geometry/mesh.h"
#include "geometry/spline.h"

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

size_t oc_particles_bytes(size_t count, size_t cells, size_t tasks) {
    const size_t each = (COLUMNS + 1) * sizeof(double) + 3 * sizeof(uint32_t);
    return each * column_length(count) + tasks * cells * sizeof(uint32_t);
}

static bool allocate(oc_particles *p) {
    const size_t length = column_length(p->count), bytes = (COLUMNS + 1) * length * sizeof(double);
    p->storage = aligned_alloc(OC_PADDING * sizeof(double), bytes);
    p->cell = calloc(length, sizeof *p->cell);
    p->source = calloc(length, sizeof *p->source);
    p->spare_cell = calloc(length, sizeof *p->spare_cell);
    p->counters = calloc(p->tasks * p->cells, sizeof *p->counters);
    if (!p->storage || !p->cell || !p->source || !p->spare_cell || !p->counters) return false;
    memset(p->storage, 0, bytes);
    for (size_t c = 0; c < COLUMNS; c++) *column(p, c) = p->storage + c * length;
    p->spare = p->storage + COLUMNS * length;
    return true;
}

bool oc_particles_init(oc_particles *particles, const oc_settings *settings,
                       const oc_scheme *scheme, const oc_particle *list, size_t count) {
    const oc_mesh *mesh = &settings->mesh;
    *particles = (oc_particles){
        .count = count, .cells = oc_node_count(mesh->n), .tasks = (size_t)settings->threads};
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
        const double q_over_m = list[i].q / list[i].m;
        particles->rms_q_over_m += q_over_m * q_over_m;
        particles->sum_q2_over_m += list[i].q * q_over_m;
        particles->sum_q2_over_gamma_m += list[i].q * q_over_m / gamma;
    }
    particles->rms_q_over_m = sqrt(particles->rms_q_over_m / (double)count);
    for (size_t i = count; i < count + OC_PADDING; i++) particles->m[i] = 1;
    return true;
}

void oc_particles_free(oc_particles *particles) {
    free(particles->storage);
    free(particles->cell);
    free(particles->source);
    free(particles->spare_cell);
    free(particles->counters);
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

/* The sort's tasks each take a share of the particles, and keep a row of counters, one a cell. */
static void count_share(const oc_particles *p, size_t task) {
    const oc_range range = oc_share(p->count, task, p->tasks);
    uint32_t *const counts = p->counters + task * p->cells;
    memset(counts, 0, p->cells * sizeof *counts);
    for (size_t i = range.begin; i < range.end; i++) counts[p->cell[i]]++;
}

/* Turns each count into the first place of those particles. */
static void assign_places(oc_particles *p) {
    uint32_t placed = 0;
    double squares = 0;
    for (size_t c = 0; c < p->cells; c++) {
        const uint32_t first = placed;
        for (size_t task = 0; task < p->tasks; task++) {
            uint32_t *const counter = &p->counters[task * p->cells + c];
            placed += *counter;
            *counter = placed - *counter;
        }
        squares += (double)(placed - first) * (placed - first);
    }
    p->rms_over_mean_per_cell = sqrt(squares * (double)p->cells) / (double)p->count;
}

/* Sets source[i] to the particle that belongs in place i. */
static void place_share(const oc_particles *p, size_t task) {
    const oc_range range = oc_share(p->count, task, p->tasks);
    uint32_t *const places = p->counters + task * p->cells;
    for (size_t i = range.begin; i < range.end; i++) {
        const uint32_t place = places[p->cell[i]]++;
        p->source[place] = (uint32_t)i;
        p->spare_cell[place] = p->cell[i];
    }
}

static void permute_share(const oc_particles *p, const double *values, size_t task) {
    const oc_range range = oc_share(p->count, task, p->tasks);
    double *restrict const to = p->spare;
    const uint32_t *const source = p->source;
#pragma GCC unroll 8
    for (size_t i = range.begin; i < range.end; i++) to[i] = values[source[i]];
}

void oc_particles_sort(oc_particles *particles) {
    const int threads = (int)particles->tasks;
    OC_RUN_TASKS(threads, particles->tasks, count_share, particles);
    assign_places(particles);
    OC_RUN_TASKS(threads, particles->tasks, place_share, particles);
    uint32_t *const old_cell = particles->cell;
    particles->cell = particles->spare_cell;
    particles->spare_cell = old_cell;
    for (size_t c = 0; c < COLUMNS; c++) {
        double *const values = *column(particles, c);
        OC_RUN_TASKS(threads, particles->tasks, permute_share, particles, values);
        memcpy(particles->spare + particles->count, values + particles->count,
               OC_PADDING * sizeof *values);
        *column(particles, c) = particles->spare;
        particles->spare = values;
    }
}

void oc_particles_export(const oc_particles *particles, const oc_settings *settings,
                         oc_particle *list) {
    const double per_c2 = settings->proper_velocities ? 0 : oc_per_c2(settings);
    for (size_t i = 0; i < particles->count; i++) {
        oc_particle *out = &list[(size_t)particles->number[i]];
        oc_particles_u(particles, i, out->v);
        const double gamma = oc_gamma(per_c2, out->v);
        for (int a = 0; a < 3; a++) {
            out->x[a] = oc_mesh_position(&settings->mesh, a, particles->x[a][i]);
            out->v[a] /= gamma;
        }
        out->q = particles->q[i];
        out->m = particles->m[i];
    }
}
