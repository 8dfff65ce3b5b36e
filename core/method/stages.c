#include "method/stages.h"

#include <string.h>

static void form_orbits(oc_task *task, oc_tally *tally) {
    oc_stopwatch_switch(&task->chunk->watch, OC_PHASE_PUSH);
    task->solver->settings.kernel->push->form_orbits(&task->block, tally);
}

typedef struct {
    double start[3][OC_BATCH_ROOM], velocity[3][OC_BATCH_ROOM];
    uint32_t cell[OC_BATCH_ROOM];
} orbit_copies;

static const double *padded_copy(const double *values, size_t count, double *room) {
    memset(room + count, 0, OC_PADDING * sizeof *room);
    return memcpy(room, values, count * sizeof *room);
}

/* A kernel reads whole vectors, and so past the end of a block. After a chunk's last block come the
 * particles of another thread, which may be writing them. That block is therefore copied. */
static oc_orbits own_orbits(const oc_task *task, const oc_orbits *orbits, orbit_copies *room) {
    oc_orbits own = *orbits;
    if (task->block.first + OC_BATCH < task->chunk->particles.end ||
        task->solver->settings.threads == 1)
        return own;
    for (int a = 0; a < 3; a++) {
        own.start[a] = padded_copy(orbits->start[a], own.count, room->start[a]);
        own.velocity[a] = padded_copy(orbits->velocity[a], own.count, room->velocity[a]);
    }
    memset(room->cell + own.count, 0, OC_PADDING * sizeof *room->cell);
    own.cell = memcpy(room->cell, orbits->cell, own.count * sizeof *room->cell);
    return own;
}

static void deposit(oc_task *task, const oc_orbits *orbits) {
    const oc_kernel *kernel = task->solver->settings.kernel;
    orbit_copies room;
    const oc_orbits own = own_orbits(task, orbits, &room);
    oc_stopwatch_switch(&task->chunk->watch, OC_PHASE_DEPOSIT);
    kernel->deposit(kernel, &task->window_scheme, &own, oc_task_window(task));
}

static void gather(oc_task *task, const double *u) {
    const oc_fields *f = task->solver->fields;
    const oc_kernel *kernel = task->solver->settings.kernel;
    const oc_node_fields fields = {f->grad_phi, f->a_old, f->a_new, u};
    oc_gathered *g = &task->block.gathered;
    orbit_copies room;
    const oc_orbits own = own_orbits(task, &task->block.orbits, &room);
    oc_stopwatch_switch(&task->chunk->watch, OC_PHASE_GATHER);
    kernel->gather(kernel, &task->solver->scheme, &own, &fields, g);
    task->block.orbits.upcoming = NULL; /* no need for a deposit to ask for them again */
    /* The push reads whole vectors, and the padding must add nothing to its sums. */
    for (size_t i = task->block.orbits.count; i % OC_PADDING; i++)
        for (int a = 0; a < 3; a++)
            g->grad_phi[a][i] = g->d_velocity[a][i] = g->a_start[a][i] = g->a_end[a][i] =
                g->u[a][i] = g->d_shift[a][i] = 0;
    oc_stopwatch_switch(&task->chunk->watch, OC_PHASE_PUSH);
}

static bool in_range(const oc_tally *tally) {
    return tally->longest_shift <= OC_MAX_ORBIT_CELLS;
}

void oc_deposit_current(oc_task *task) {
    form_orbits(task, &task->chunk->tally);
    if (in_range(&task->chunk->tally)) deposit(task, &task->block.orbits);
}

/* A gather follows the deposit of the same orbits, which has tallied them already. */
void oc_gather_force(oc_task *task) {
    form_orbits(task, NULL);
    gather(task, NULL);
}

void oc_gather_force_and_chain(oc_task *task) {
    form_orbits(task, NULL);
    gather(task, task->solver->fields->u);
}

void oc_gather_given_orbits(oc_task *task) {
    gather(task, NULL);
}

void oc_push_particles(oc_task *task) {
    task->solver->settings.kernel->push->push(&task->block, &task->chunk->tally);
}

bool oc_orbits_in_range(const oc_solver *solver) {
    return in_range(&solver->tally);
}

/* A fused pass learns how long its orbits are only as it deposits them. */
static void deposit_again_if_cramped(oc_solver *solver) {
    if (oc_windows_held(solver)) return;
    const oc_tally whole_pass = solver->tally;
    oc_for_each_block(solver, oc_deposit_current);
    solver->tally = whole_pass;
}

oc_squares oc_sum_current(oc_solver *solver, double complex *spectrum) {
    deposit_again_if_cramped(solver);
    oc_stopwatch_switch(&solver->watch, OC_PHASE_DEPOSIT);
    const oc_squares squares = oc_merge_chunks(solver, solver->current);
    oc_stopwatch_switch(&solver->watch, OC_PHASE_FIELDS);
    oc_fields_transform_source(solver->fields, solver->current, spectrum);
    return squares;
}

/* A particle that stays in place with velocity (1, 0, 0) deposits its charge as current. */
static void deposit_charge(oc_task *task) {
    double ones[OC_BATCH_ROOM];
    for (size_t i = 0; i < OC_BATCH_ROOM; i++) ones[i] = 1;
    memset(task->block.shift, 0, sizeof task->block.shift);
    oc_orbits still = task->block.orbits;
    still.velocity[0] = ones;
    still.velocity[1] = still.velocity[2] = still.shift[0];
    deposit(task, &still);
}

void oc_deposit_charge(oc_solver *solver, double *density) {
    oc_for_each_block(solver, deposit_charge);
    oc_merge_chunks(solver, density);
}
