/* Calls the kernel on one block of a chunk. */
#include "method/mesh.h"
#include "parallel/sharing.h"

#include <string.h>

typedef struct {
    double start[3][OC_BATCH_ROOM], velocity[3][OC_BATCH_ROOM];
    uint32_t cell[OC_BATCH_ROOM];
} orbit_copies;

static const double *padded_copy(const double *values, size_t count, double *room) {
    memset(room + count, 0, OC_PADDING * sizeof *room);
    return memcpy(room, values, count * sizeof *room);
}

/* Returns orbits that this thread may safely read. A kernel reads whole vectors, and so reads past
 * the end of a block. After a chunk's last block come the particles of another thread, which may be
 * writing them, so that block is copied into `room`. */
static oc_orbits own_orbits(const oc_task *task, const oc_orbits *orbits, orbit_copies *room) {
    oc_orbits own = *orbits;
    if (task->block.first + OC_BATCH < task->chunk->particles.end ||
        oc_team_size(task->solver->sharing->team) == 1)
        return own;
    for (int a = 0; a < 3; a++) {
        own.start[a] = padded_copy(orbits->start[a], own.count, room->start[a]);
        own.velocity[a] = padded_copy(orbits->velocity[a], own.count, room->velocity[a]);
    }
    memset(room->cell + own.count, 0, OC_PADDING * sizeof *room->cell);
    own.cell = memcpy(room->cell, orbits->cell, own.count * sizeof *room->cell);
    return own;
}

void oc_task_deposit(oc_task *task, const oc_orbits *orbits) {
    const oc_kernel *kernel = task->solver->settings.kernel;
    oc_chunk *chunk = task->chunk;
    orbit_copies room;
    const oc_orbits own = own_orbits(task, orbits, &room);
    oc_stopwatch_switch(&chunk->watch, OC_PHASE_DEPOSIT);
    if (!chunk->has_deposited)
        memset(chunk->window.current, 0,
               3 * oc_node_count(chunk->window_scheme->n) * sizeof(double));
    chunk->has_deposited = true;
    kernel->deposit(kernel, chunk->window_scheme, &own, chunk->window.current);
    oc_stopwatch_switch(&chunk->watch, OC_PHASE_PUSH);
}

void oc_task_gather(oc_task *task, const oc_node_fields *fields) {
    const oc_kernel *kernel = task->solver->settings.kernel;
    oc_gathered *g = &task->block.gathered;
    orbit_copies room;
    const oc_orbits own = own_orbits(task, &task->block.orbits, &room);
    oc_stopwatch_switch(&task->chunk->watch, OC_PHASE_GATHER);
    kernel->gather(kernel, &task->solver->scheme, &own, fields, g);
    task->block.orbits.upcoming = NULL; /* no need for a deposit to ask for them again */
    /* The push reads whole vectors, and the padding must add nothing to its sums. */
    for (size_t i = task->block.orbits.count; i % OC_PADDING; i++)
        for (int a = 0; a < 3; a++)
            g->grad_phi[a][i] = g->d_velocity[a][i] = g->a_start[a][i] = g->a_end[a][i] =
                g->u[a][i] = g->d_shift[a][i] = 0;
    oc_stopwatch_switch(&task->chunk->watch, OC_PHASE_PUSH);
}
