#include "method/level.h"

#include "method/diagnostics.h"
#include "method/stages.h"

#include <string.h>

/* The diagnostics of the present level, with the total energy (4.8). */
static oc_state_report measure_state(oc_solver *solver, long step) {
    oc_state_report state = {.step = step,
                             .time = solver->time_origin + (double)step * solver->settings.dt};
    oc_fields_measure(solver->fields, solver->settings.probe_mode, &state);
    state.kinetic_energy = oc_sum_value(solver->tally.sum[OC_SUM_KINETIC]);
    state.total_energy = state.kinetic_energy + state.field_energy;
    return state;
}

/* Guesses vbar for the first step, and sums the kinetic energy (4.5). Algorithm 1 extrapolates from
 * the velocity of the step before, which the first step lacks, so v - dt (q/m) E stands in. With
 * vbar at zero the gather is an interpolation at the particle. */
static void guess_first_orbits(oc_task *task) {
    const oc_block *block = &task->block;
    const oc_particles *p = block->particles;
    const oc_gathered *g = &block->gathered;
    oc_gather_force_and_chain(task);
    for (size_t i = 0, at = block->first; i < block->orbits.count; i++, at++) {
        double u[3], change[3];
        oc_particles_u(p, at, u);
        for (int a = 0; a < 3; a++)
            change[a] = block->dt * (p->q[at] / p->m[at]) * (-g->grad_phi[a][i] - g->u[a][i]);
        const double gamma = oc_gamma(block->per_c2, u),
                     mean_gamma = oc_mean_gamma(block->per_c2, u, change);
        for (int a = 0; a < 3; a++) {
            p->vbar[a][at] = (u[a] + change[a] / 2) / mean_gamma;
            oc_sum_add(&task->tally->sum[OC_SUM_KINETIC], p->m[at] * u[a] * u[a] / (gamma + 1));
        }
    }
}

void oc_level_begin(oc_solver *solver) {
    oc_fields_hold(solver->fields);
    for (int a = 0; a < 3; a++)
        memset(solver->particles.vbar[a], 0, solver->particles.count * sizeof(double));
    oc_for_each_block(solver, guess_first_orbits);
    solver->state = measure_state(solver, solver->state.step);
}

/* The last push of the step, which yields the particles' diagnostics on the way. */
static void gather_and_accept(oc_task *task) {
    oc_gather_force_and_chain(task);
    task->solver->settings.kernel->push->accept(&task->block, task->tally);
}

static void report_particles(const oc_solver *solver, oc_step_report *report) {
    const oc_tally *tally = &solver->tally;
    double sum[OC_SUM_COUNT];
    for (int s = 0; s < OC_SUM_COUNT; s++) sum[s] = oc_sum_value(tally->sum[s]);
    const double count = (double)solver->particles.count;
    const double sides = (sqrt(sum[OC_SUM_CHAIN_LEFT2]) + sqrt(sum[OC_SUM_CHAIN_RIGHT2])) / 2;
    report->chain_rms = sqrt(sum[OC_SUM_CHAIN2] / (3 * count));
    report->chain_relative_rms = oc_ratio(sqrt(sum[OC_SUM_CHAIN2]), sides);
    report->chain_max_norm = tally->chain_max_norm;
    report->chain_mean_norm = sum[OC_SUM_CHAIN_NORM] / count;
    report->chain_work_defect = sum[OC_SUM_CHAIN_WORK];
    report->particle_work = sum[OC_SUM_WORK];
    report->crossing_particles = tally->crossing_particles;
    report->crossings = tally->crossings;
    report->max_segments = tally->most_crossings + 1;
}

/* Accepts the converged step, and reports each link of the energy balance. Theorem 4.2, "Discrete
 * total energy conservation", is the chain delta_kinetic = particle_work = grid_work =
 * -delta_field. Its three links are (4.30), (4.14) and (4.33). */
oc_state_report oc_level_accept(oc_solver *solver, oc_step_report *report) {
    oc_fields_u_to_nodes(solver->fields);
    oc_for_each_block(solver, gather_and_accept);
    report_particles(solver, report);
    report->grid_work = oc_fields_work(solver->fields);
    oc_fields_accept(solver->fields);
    const oc_state_report state = measure_state(solver, solver->state.step + 1);
    report->delta_kinetic = state.kinetic_energy - solver->state.kinetic_energy;
    report->delta_field = state.field_energy - solver->state.field_energy;
    return state;
}
