/* The inside of a solver, and the passes over particles that every nonlinear iteration uses. */
#ifndef OC_STATE_H
#define OC_STATE_H

#include "fields/fields.h"
#include "kernels/push.h"

#include <float.h>

enum { OC_MAX_CHUNKS = 64 };

/* One task's share of the particles, with a mesh of its own to deposit on. */
typedef struct {
    double *current;
    oc_tally tally;
} oc_chunk;

struct oc_solver {
    oc_settings settings;
    oc_scheme scheme;
    oc_particles particles;
    oc_fields *fields;
    size_t chunk_count;
    oc_chunk chunks[OC_MAX_CHUNKS];
    oc_tally tally;        /* of the last pass */
    double *current;       /* J on the nodes, as last collected */
    double *workspace;     /* the iteration's own */
    double particle_slack; /* the relative defect that oc_settle_block() may leave */
    double impulse; /* dt times the largest grad phi: a force that cancels leaves its rounding */
    oc_state_report state;
    oc_step_report step;
    double seconds[OC_PHASE_COUNT];
    bool failed;
};

struct oc_iteration {
    size_t (*workspace_doubles)(const oc_settings *settings, size_t count);
    /* Finds vbar and fields->next, with their node values, and reports sweeps and errors. */
    oc_status (*solve)(oc_solver *solver, oc_step_report *report, oc_error *error);
};

/* The RMS change between two iterates, their mean RMS, and the change that rounding explains. */
typedef struct {
    double change, size, noise;
} oc_progress;

static inline bool oc_within(oc_progress progress, double tolerance) {
    return progress.change <= fmax(tolerance * progress.size, progress.noise);
}

/* The change over the size. Where the terms cancel so far that rounding alone would pass the
 * tolerance, the size is raised to match, so that a solved step never reports a larger error. */
static inline double oc_relative_error(oc_progress progress, double tolerance) {
    const double least_size = progress.noise / fmax(tolerance, DBL_EPSILON);
    return oc_ratio(progress.change, fmax(progress.size, least_size));
}

typedef void oc_block_action(const oc_solver *solver, oc_block *block, oc_tally *tally);

size_t oc_chunk_count(const oc_mesh *mesh, size_t particles);

/* Applies `action` to each block, aimed along its vbar. */
void oc_visit_blocks(oc_solver *solver, oc_block_action *action);

/* The same (`action` may be NULL), and deposits each block's new orbits while they are in cache.
 * Fails, without splitting it, on an orbit that is too long or not finite. */
oc_status oc_deposit_orbits(oc_solver *solver, oc_block_action *action, oc_error *error);

/* Gathers for block->orbits, with the chain rule's terms if `chain`. */
void oc_gather_block(const oc_solver *solver, oc_block *block, bool chain, oc_tally *tally);

/* Adds up the last deposit in solver->current, and compares it with the one before. */
oc_progress oc_collect_current(oc_solver *solver);

/* How the last pass changed the velocities. */
oc_progress oc_velocity_progress(const oc_solver *solver);

/* Advances charge and potentials with fields->current, and brings them to the nodes. */
void oc_advance_fields(oc_solver *solver);

/* The particles' own charge density, in the x component of solver->current. */
void oc_deposit_charge(oc_solver *solver);

/* Ends the message of a failed solve, if the force jumps where a particle needs it; else "". */
const char *oc_jump_advice(const oc_solver *solver);

/* Seconds on a clock that stands still unless the solver is profiled. */
double oc_clock(const oc_solver *solver);

#endif
