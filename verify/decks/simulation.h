/* A deck under way, with the worst that its diagnostics have shown. */
#ifndef SIMULATION_H
#define SIMULATION_H

#include "decks/initial.h"
#include "decks/tested_code.h"
#include "oracles/level_sizes.h"

/* Largest sizes over the steps taken. Energies are relative to the initial total. */
typedef struct {
    double drift, field_residual, particle_residual, total_residual;
    double gauss_rms, gauge_rms;
    double gauss_of_terms, gauge_of_terms; /* those two over their terms; see experiment.h */
    double most_sweeps, mean_sweeps;
} run_summary;

typedef struct {
    oc_solver *solver;
    const char *kernel_name;
    size_t particle_count, node_count;
    particle_number *numbers; /* of the particles, if a saved state brought them */
    long steps_taken;
    bool was_interrupted; /* between two steps, so the level is sound */
    oc_state_report initial;
    const oc_state_report *state;
    const oc_step_report *step;
    run_summary worst;
    /* The sizes of the terms that make up each quantity, the largest so far. Its rounding error is
     * a few epsilons of them, in any units. They go into the tables of a run, and no check uses
     * them. */
    struct {
        double gauss, gauge, rho, e, a;
    } terms;
    struct {
        double sigma1, volume, largest_k, length, time;
    } scales;
} simulation;

/* What a run takes in place of the deck's and the subject's own. What is zero is not swapped. */
typedef struct {
    const time_level *start;
    const oc_kernel *kernel;
    const oc_field_method *field_method;
    int threads;  /* of which none takes over the tasks of one that is late */
    bool profile; /* for oc_solver_profile() */
} run_overrides;

#define NO_OVERRIDES ((run_overrides){0})

/* Free the simulation after a failure too. */
bool simulation_start(simulation *sim, const deck *settings, const tested_code *tested,
                      run_overrides overrides, oc_error *error);
void simulation_free(simulation *sim);

/* Also fails, as a step does, once the user has interrupted. */
bool simulation_step(simulation *sim, oc_error *error);

/* All particles in their original order, or NULL. The caller frees them. */
oc_particle *simulation_particles(const simulation *sim, oc_error *error);

/* For reading particles without a copy of them all. The solver keeps them in an order of its own,
 * and the first function gives the place there of each, or NULL. The caller frees the places. */
size_t *simulation_places(const simulation *sim, oc_error *error);
level_particle simulation_particle_at(const simulation *sim, size_t place);

/* The whole present level. Free it in any case. */
bool simulation_level(const simulation *sim, time_level *out, oc_error *error);

/* Puts the present level through the oracle's level_meter. */
bool simulation_measure(const simulation *sim, const method_settings *method, level_sizes *largest,
                        level_laws *found, oc_error *error);

/* A field on the nodes, or NULL. The caller frees it. */
double *simulation_field(const simulation *sim, oc_field field, oc_error *error);

/* The RMS difference between the mesh's charge and what the particles would deposit, as a
 * fraction of the latter. */
double simulation_charge_mismatch(const simulation *sim, oc_error *error);

#define CHARGE_MISMATCH_CAPTION                                                                    \
    "The charge mismatch is the RMS of the mesh charge less the particles' own at the end, over "  \
    "the RMS of the latter."

#endif
