#include "decks/simulation.h"

#include "decks/call_mark.h"
#include "decks/memory.h"
#include "io/terminal.h"
#include "oracles/extremes.h"
#include "oracles/nodes.h"
#include "seam/machine.h"
#include "seam/tables.h"

#include <stdlib.h>
#include <string.h>

/* Finds the run's scales of length and time. The longest wave gives both, unless the time step is
 * longer than that wave's time. */
static void find_scales(simulation *sim, const oc_settings *settings, const time_level *start) {
    const double *length = settings->mesh.length;
    sim->scales.sigma1 = settings->sigma1;
    sim->scales.volume = length[0] * length[1] * length[2];
    for (int a = 0; a < 3; a++) {
        if (settings->mesh.n[a] == 1) continue;
        sim->scales.largest_k =
            hypot(sim->scales.largest_k, M_PI * settings->mesh.n[a] / length[a]);
        sim->scales.length = fmax(sim->scales.length, length[a] / (2 * M_PI));
    }
    sim->scales.time = fmax(settings->dt, sim->scales.length / settings->kappa);
    for (size_t i = 0; i < start->count; i++)
        sim->terms.rho += fabs(start->particles[i].q) / sim->scales.volume;
}

/* Updates the sizes of the terms, which the tables' `_terms` columns give. Gauss's law sets the
 * particles' charge, signs aside, against div E, which the field's energy bounds. In each mode its
 * residual and kappa k times the gauge's turn into each other. */
static void find_terms(simulation *sim) {
    const double source = sim->scales.sigma1 * sim->terms.rho;
    const double e = sqrt(2 * sim->scales.sigma1 * sim->state->field_energy / sim->scales.volume);
    sim->terms.gauss = fmax(sim->terms.gauss, source + sim->scales.largest_k * e);
    sim->terms.gauge = sim->terms.gauss * sim->scales.time;
    sim->terms.e = fmax(sim->terms.e, source * sim->scales.length + e);
    sim->terms.a = fmax(sim->terms.a, sim->terms.e * sim->scales.time + e * fabs(sim->state->time));
}

static void note_state(simulation *sim) {
    run_summary *worst = &sim->worst;
    const double energy = sim->initial.total_energy;
    worst->drift =
        larger(worst->drift, fraction_of(fabs(sim->state->total_energy - energy), energy));
    worst->gauss_rms = larger(worst->gauss_rms, sim->state->gauss_rms);
    worst->gauge_rms = larger(worst->gauge_rms, sim->state->gauge_rms);
    find_terms(sim);
}

static void note_step(simulation *sim) {
    run_summary *worst = &sim->worst;
    const oc_step_report *step = sim->step;
    const double energy = sim->initial.total_energy, sweeps = step->sweeps;
    const double field = fabs(step->delta_field + step->grid_work);
    const double particle = fabs(step->delta_kinetic - step->particle_work);
    const double total = fabs(step->delta_kinetic + step->delta_field);
    worst->field_residual = larger(worst->field_residual, fraction_of(field, energy));
    worst->particle_residual = larger(worst->particle_residual, fraction_of(particle, energy));
    worst->total_residual = larger(worst->total_residual, fraction_of(total, energy));
    worst->most_sweeps = fmax(worst->most_sweeps, sweeps);
    worst->mean_sweeps += (sweeps - worst->mean_sweeps) / (double)sim->steps_taken;
}

_Static_assert(sizeof(oc_particle) == sizeof(level_particle), "one is read as the other");
_Static_assert((int)LEVEL_RHO == OC_FIELD_RHO && (int)LEVEL_U == OC_FIELD_U,
               "and fields go by number");

static void mark_call(const char *what, const oc_settings *settings, size_t count, long step) {
    const int *n = settings->mesh.n;
    call_mark_begin((marked_call){.what = what,
                                  .degree = settings->degree,
                                  .n = {n[0], n[1], n[2]},
                                  .count = count,
                                  .step = step});
}

static bool create_solver(simulation *sim, const oc_settings *settings, const time_level *start,
                          oc_error *error) {
    mark_call("the solver's start", settings, start->count, start->step);
    oc_solver_create(settings, (const oc_particle *)start->particles, start->count, &sim->solver,
                     error);
    call_mark_end();
    if (!sim->solver) return false;
    for (level_field f = 0; start->nodes && f < LEVEL_FIELDS; f++)
        if (oc_solver_set_field(sim->solver, (oc_field)f, start->field[f], error)) return false;
    return oc_solver_set_time(sim->solver, start->step, start->time, error) == OC_OK;
}

static bool copy_numbers(const particle_number *numbers, size_t count, particle_number **copy,
                         oc_error *error) {
    if (!numbers) return true;
    *copy = malloc(count * sizeof *numbers);
    if (!*copy) return out_of_memory(error);
    memcpy(*copy, numbers, count * sizeof *numbers);
    return true;
}

bool simulation_start(simulation *sim, const deck *settings, const tested_code *tested,
                      run_overrides overrides, oc_error *error) {
    oc_settings solver = deck_solver_settings(settings);
    solver.kernel = overrides.kernel ? overrides.kernel : tested->kernel;
    solver.field_method = overrides.field_method ? overrides.field_method : tested->field_method;
    solver.threads = overrides.threads ? overrides.threads : tested->threads;
    solver.profile = overrides.profile;
    solver.iteration = tested->iteration[settings->solver];
    time_level own = {0};
    const time_level *start = overrides.start ? overrides.start : &own;
    *sim = (simulation){.kernel_name = oc_kernel_name(solver.kernel),
                        .node_count = node_count(solver.mesh.n)};
    bool started = (overrides.start || initial_level(settings, &own, error)) &&
                   create_solver(sim, &solver, start, error);
    if (started) find_scales(sim, &solver, start);
    sim->particle_count = start->count;
    started = started && copy_numbers(start->numbers, start->count, &sim->numbers, error);
    level_free(&own);
    if (!started) return false;
    if (overrides.threads) oc_solver_forbid_helping(sim->solver);
    sim->state = oc_solver_state(sim->solver);
    sim->step = oc_solver_last_step(sim->solver);
    sim->initial = *sim->state;
    note_state(sim);
    return true;
}

void simulation_free(simulation *sim) {
    oc_solver_free(sim->solver);
    free(sim->numbers);
    sim->solver = NULL;
    sim->numbers = NULL;
}

bool simulation_step(simulation *sim, oc_error *error) {
    if (interrupt_signal()) {
        sim->was_interrupted = true;
        fail_with(error, OC_STEP_FAILED, "interrupted after step %ld; run again to finish",
                  sim->state->step);
        return false;
    }
    mark_call("a step", &sim->solver->settings, sim->particle_count, sim->state->step);
    const oc_status status = oc_solver_step(sim->solver, error);
    call_mark_end();
    if (status) return false;
    sim->steps_taken++;
    note_state(sim);
    note_step(sim);
    return true;
}

static void read_particles(const simulation *sim, oc_particle *particles) {
    mark_call("reading the particles", &sim->solver->settings, sim->particle_count,
              sim->state->step);
    oc_solver_particles(sim->solver, particles);
    call_mark_end();
}

oc_particle *simulation_particles(const simulation *sim, oc_error *error) {
    oc_particle *particles = malloc(sim->particle_count * sizeof *particles);
    if (particles) read_particles(sim, particles);
    if (!particles) out_of_memory(error);
    return particles;
}

size_t *simulation_places(const simulation *sim, oc_error *error) {
    size_t *places = calloc(sim->particle_count, sizeof *places);
    for (size_t place = 0; places && place < sim->particle_count; place++)
        places[(size_t)sim->solver->particles.number[place]] = place;
    if (!places) out_of_memory(error);
    return places;
}

level_particle simulation_particle_at(const simulation *sim, size_t place) {
    const oc_particle p = oc_particles_read(&sim->solver->particles, &sim->solver->settings, place);
    return (level_particle){
        .x = {p.x[0], p.x[1], p.x[2]}, .v = {p.v[0], p.v[1], p.v[2]}, .q = p.q, .m = p.m};
}

static void read_fields(const simulation *sim, time_level *out, oc_error *error) {
    for (level_field f = 0; f < LEVEL_FIELDS; f++)
        oc_solver_get_field(sim->solver, (oc_field)f, out->field[f], error);
}

bool simulation_level(const simulation *sim, time_level *out, oc_error *error) {
    if (!level_create(out, sim->particle_count, sim->node_count)) return out_of_memory(error);
    read_particles(sim, (oc_particle *)out->particles);
    read_fields(sim, out, error);
    out->step = sim->state->step;
    out->time = sim->state->time;
    return copy_numbers(sim->numbers, out->count, &out->numbers, error);
}

bool simulation_measure(const simulation *sim, const method_settings *method, level_sizes *largest,
                        level_laws *found, oc_error *error) {
    time_level fields;
    level_meter meter;
    bool ready = level_create(&fields, 0, sim->node_count);
    if (ready) read_fields(sim, &fields, error);
    ready = ready && level_meter_begin(&meter, method, &fields, largest);
    level_free(&fields);
    if (!ready) return oracle_failed(method->n, error);
    for (size_t place = 0; place < sim->particle_count; place++) {
        const level_particle p = simulation_particle_at(sim, place);
        level_meter_add(&meter, &p);
    }
    *found = level_meter_end(&meter);
    return true;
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
    return sqrt(fraction_of(difference2, deposited2));
}
