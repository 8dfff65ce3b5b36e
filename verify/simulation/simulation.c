#include "simulation/simulation.h"

#include "base/numeric.h"
#include "geometry/mesh.h"
#include "io/terminal.h"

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
    solver.profile = tested->profile;
    if (settings->solver == SOLVER_PICARD) solver.iteration = tested->picard;
    particle_list own = {0};
    if (!given && initial_particles(settings, &own, error)) given = &own;
    if (given) oc_solver_create(&solver, given->particles, given->count, &sim->solver, error);
    free(own.particles);
    if (!given || !sim->solver) return false;
    sim->kernel_name = oc_kernel_name(tested->kernel);
    sim->particle_count = given->count;
    sim->node_count = oc_node_count(solver.mesh.n);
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

double *simulation_field(const simulation *sim, oc_field field, oc_error *error) {
    double *values = calloc(3 * sim->node_count, sizeof *values);
    if (values)
        oc_solver_get_field(sim->solver, field, values, error);
    else
        out_of_memory(error);
    return values;
}

double simulation_charge_mismatch(const simulation *sim, oc_error *error) {
    double *mesh = simulation_field(sim, OC_FIELD_RHO, error);
    double *deposited = simulation_field(sim, OC_FIELD_PARTICLE_RHO, error);
    double difference2 = 0, deposited2 = 0;
    for (size_t g = 0; mesh && deposited && g < sim->node_count; g++) {
        difference2 += (mesh[g] - deposited[g]) * (mesh[g] - deposited[g]);
        deposited2 += deposited[g] * deposited[g];
    }
    free(mesh);
    free(deposited);
    return sqrt(oc_ratio(difference2, deposited2));
}
