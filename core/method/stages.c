#include "method/stages.h"

#include <string.h>

static void form_orbits(oc_task *task, oc_tally *tally) {

    task->solver->settings.kernel->push->form_orbits(&task->block, tally);
}

static void gather(oc_task *task, const double *u) {
    const oc_fields *f = task->solver->fields;
    oc_task_gather(
        task,
        &(oc_node_fields){.grad_phi = f->grad_phi, .a_old = f->a_old, .a_new = f->a_new, .u = u});
}

static bool in_range(const oc_tally *tally) {
    return tally->longest_shift <= (double)OC_MAX_ORBIT_CELLS;
}

void oc_deposit_current(oc_task *task) {
    form_orbits(task, task->tally);
    if (in_range(task->tally)) oc_task_deposit(task, &task->block.orbits);
}

/* Gathers the terms of the push. It adds nothing to the tally, because the deposit of the same
 * orbits came first and has counted them. */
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
    task->solver->settings.kernel->push->push(&task->block, task->tally);
}

bool oc_orbits_in_range(const oc_solver *solver) {
    return in_range(&solver->tally);
}

oc_squares oc_sum_current(oc_solver *solver, double complex *spectrum) {
    const oc_squares squares = oc_collect_deposits(solver, oc_deposit_current, solver->current);
    oc_fields_transform_source(solver->fields, solver->current, spectrum);
    return squares;
}

/* Deposits a block's charge with the kernel's deposit of current. The x current of a particle that
 * stays in place with velocity (1, 0, 0) is its charge. */
static void deposit_charge(oc_task *task) {
    double ones[OC_BATCH_ROOM];
    for (size_t i = 0; i < OC_BATCH_ROOM; i++) ones[i] = 1;
    memset(task->block.shift, 0, sizeof task->block.shift);
    oc_orbits still = task->block.orbits;
    still.velocity[0] = ones;
    still.velocity[1] = still.velocity[2] = still.shift[0];
    oc_task_deposit(task, &still);
}

void oc_deposit_charge(oc_solver *solver, double *density) {
    oc_for_each_block(solver, deposit_charge);
    oc_collect_deposits(solver, NULL, density);
}
