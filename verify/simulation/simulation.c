#include "simulation/simulation.h"

#include "io/terminal.h"
#include "step/stages.h"

#include <stdlib.h>

static void note_state(simulation *sim) {
    run_summary *worst = &sim->worst;
    const double energy = sim->initial.total_energy;
    worst->drift = oc_max(worst->drift, oc_ratio(fabs(sim->state->total_energy - energy), energy));
    worst->gauss_rms = oc_max(worst->gauss_rms, sim->state->gauss_rms);
    worst->gauge_rms = oc_max(worst->gauge_rms, sim->state->gauge_rms);
}

static void note_step(simulation *sim) {
    run_summary *worst = &sim->worst;
    const oc_step_report *step = sim->step;
    const double energy = sim->initial.total_energy, sweeps = step->sweeps;
    const double field = fabs(step->delta_field + step->grid_work);
    const double particle = fabs(step->delta_kinetic - step->particle_work);
    const double total = fabs(step->delta_kinetic + step->delta_field);
    worst->field_residual = oc_max(worst->field_residual, oc_ratio(field, energy));
    worst->particle_residual = oc_max(worst->particle_residual, oc_ratio(particle, energy));
    worst->total_residual = oc_max(worst->total_residual, oc_ratio(total, energy));
    worst->least_sweeps = sim->state->step == 1 ? sweeps : fmin(worst->least_sweeps, sweeps);
    worst->most_sweeps = fmax(worst->most_sweeps, sweeps);
    worst->mean_sweeps += (sweeps - worst->mean_sweeps) / (double)sim->state->step;
}

bool simulation_start(simulation *sim, const deck *settings, const particle_list *given,
                      const subject *tested, oc_error *error) {
    *sim = (simulation){0};
    oc_settings solver = deck_solver_settings(settings);
    solver.kernel = tested->kernel;
    solver.field_method = tested->field_method;
    solver.threads = tested->threads;
    if (settings->solver == SOLVER_PICARD) solver.iteration = tested->picard;
    particle_list own = {0};
    if (!given && initial_particles(settings, &own, error)) given = &own;
    if (given) oc_solver_create(&solver, given->particles, given->count, &sim->solver, error);
    free(own.particles);
    if (!given || !sim->solver) return false;
    sim->kernel_name = oc_kernel_name(tested->kernel);
    sim->particle_count = given->count;
    sim->state = oc_solver_state(sim->solver);
    sim->step = oc_solver_last_step(sim->solver);
    sim->initial = *sim->state;
    note_state(sim);
    return true;
}

void simulation_free(simulation *sim) {
    oc_solver_free(sim->solver);
    sim->solver = NULL;
}

bool simulation_step(simulation *sim, oc_error *error) {
    if (interrupt_signal()) {
        oc_fail(error, OC_STEP_FAILED, "interrupted after step %ld; run again to finish",
                sim->state->step);
        return false;
    }
    if (oc_solver_step(sim->solver, error)) return false;
    note_state(sim);
    note_step(sim);
    return true;
}

oc_particle *simulation_particles(const simulation *sim, oc_error *error) {
    oc_particle *particles = malloc(sim->particle_count * sizeof *particles);
    if (particles)
        oc_solver_particles(sim->solver, particles);
    else
        out_of_memory(error);
    return particles;
}

double simulation_charge_mismatch(const simulation *sim) {
    oc_fields *f = sim->solver->fields;
    oc_deposit_charge(sim->solver, sim->solver->current);
    oc_fields_transform_source(f, sim->solver->current, f->work[0]);
    double difference2 = 0, deposited2 = 0;
    for (size_t m = 1; m < f->modes; m++) {
        const double complex deposited = f->work[0][3 * m], difference = f->now[m].rho - deposited;
        difference2 += f->waves[m].copies * oc_squared(difference);
        deposited2 += f->waves[m].copies * oc_squared(deposited);
    }
    return sqrt(oc_ratio(difference2, deposited2));
}
