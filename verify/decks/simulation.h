/* A simulation: a solver that is running a deck, with the worst values that its diagnostics have
 * shown. */
#ifndef SIMULATION_H
#define SIMULATION_H

#include "decks/initial.h"
#include "decks/tested_code.h"
#include "oracles/level_sizes.h"

/* The largest size of each diagnostic over the steps taken. Energies are relative to the initial
 * total. */
typedef struct {
    double drift, field_residual, particle_residual, total_residual;
    double gauss_rms, gauge_rms;
    /* Each RMS residual over the size of its terms. Only an experiment sets these. */
    double gauss_of_terms, gauge_of_terms;
    double most_sweeps, mean_sweeps;
} run_summary;

typedef struct {
    oc_solver *solver;
    const char *kernel_name;
    size_t particle_count, node_count;
    particle_number *numbers; /* the particles' own numbers, if a saved state brought them */
    long steps_taken;
    bool was_interrupted; /* the user stopped it between two steps, so the level is sound */
    oc_state_report initial;
    const oc_state_report *state;
    const oc_step_report *step;
    run_summary worst;
    /* The size of the terms that make up each quantity, at its largest so far. A quantity's
     * rounding error is a few epsilons of its terms, in any units. These sizes go into the tables
     * of a run, and no check uses them. */
    struct {
        double gauss, gauge, rho, e, a;
    } terms;
    struct {
        double sigma1, volume, largest_k, length, time;
    } scales;
} simulation;

/* What a run takes in place of what the deck and the tested code would give it. A member that is
 * zero overrides nothing. */
typedef struct {
    const time_level *start;
    const oc_kernel *kernel;
    const oc_field_method *field_method;
    int threads;  /* these threads each do their own tasks, however late they are */
    bool profile; /* for oc_solver_profile() */
} run_overrides;

#define NO_OVERRIDES ((run_overrides){0})

/* Creates the solver for a deck. Free the simulation even after a failure. */
bool simulation_start(simulation *sim, const deck *settings, const tested_code *tested,
                      run_overrides overrides, oc_error *error);
void simulation_free(simulation *sim);

/* Takes one step. It fails if the step does, or if the user has interrupted the program. */
bool simulation_step(simulation *sim, oc_error *error);

/* A copy of all particles in their original order, or NULL when memory runs out. The caller frees
 * it. */
oc_particle *simulation_particles(const simulation *sim, oc_error *error);

/* For each particle, its place in the solver's own order; or NULL when memory runs out. The caller
 * frees the list. With it, particles can be read one at a time, without a copy of them all. */
size_t *simulation_places(const simulation *sim, oc_error *error);

/* The particle at this place in the solver's own order. */
level_particle simulation_particle_at(const simulation *sim, size_t place);

/* Copies the whole present time level. Free the copy even after a failure. */
bool simulation_level(const simulation *sim, time_level *out, oc_error *error);

/* Has the oracle measure the present level. It raises the sizes in `largest` to this level's, and
 * gives the energy and the two residuals in `found`. */
bool simulation_measure(const simulation *sim, const method_settings *method, level_sizes *largest,
                        level_laws *found, oc_error *error);

/* A copy of a field on the nodes, or NULL when memory runs out. The caller frees it. */
double *simulation_field(const simulation *sim, oc_field field, oc_error *error);

/* The RMS difference between the mesh's charge and what the particles would deposit, as a
 * fraction of the latter. */
double simulation_charge_mismatch(const simulation *sim, oc_error *error);

#define CHARGE_MISMATCH_CAPTION                                                                    \
    "The charge mismatch is the RMS of the mesh charge less the particles' own at the end, over "  \
    "the RMS of the latter."

#endif
