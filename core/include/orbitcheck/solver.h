/* The energy-conserving potential particle-in-cell method of Christlieb, Chacón and Gong, in 3D3V
 * on a periodic box. Quantities are in the paper's nondimensional units. */
#ifndef ORBITCHECK_SOLVER_H
#define ORBITCHECK_SOLVER_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    OC_MAX_DEGREE = 4,
    OC_MAX_GAUSS_POINTS = 128,
    OC_MAX_AXIS_NODES = 1 << 20,
    OC_MAX_NODES = 1 << 27,
    OC_MAX_PARTICLES = 2000000000,
    OC_MAX_ORBIT_CELLS = 1 << 16, /* along one axis in one step */
    OC_MAX_THREADS = 256,
    OC_MESSAGE_SIZE = 2048
};

typedef enum {
    OC_OK,
    OC_BAD_INPUT,
    OC_NO_MEMORY,
    OC_STEP_FAILED /* no convergence, an orbit past the limit, or a value that is not finite */
} oc_status;

typedef struct {
    oc_status status;
    char message[OC_MESSAGE_SIZE];
} oc_error;

/* The box is [-length/2, length/2) on each axis, with node i at -length/2 + i length/n. */
typedef struct {
    int n[3];
    double length[3];
} oc_mesh;

typedef struct {
    double x[3], v[3], q, m;
} oc_particle;

typedef enum {
    OC_NYQUIST_PROJECT, /* sources lose every mode with index n/2, as conservation requires */
    OC_NYQUIST_LITERAL  /* those modes are kept, as in the paper; for controls */
} oc_nyquist;

typedef struct oc_kernel oc_kernel;
typedef struct oc_iteration oc_iteration;
typedef struct oc_field_method oc_field_method;
typedef struct oc_solver oc_solver;

/* Start from oc_settings_default(): a release may add members. */
typedef struct {
    oc_mesh mesh;
    double dt;
    double kappa, sigma1, sigma2; /* sigma1 = kappa^2 sigma2 */
    int degree;
    int gauss_points; /* a segment; split orbits use no more than exactness needs */
    bool split;
    oc_nyquist nyquist;
    double tolerance;
    int max_sweeps;
    bool consistency_sweep;
    int probe_mode; /* the m of the (m, 0, 0) mode in oc_state_report */
    int threads;    /* 0 for all cores; results do not depend on it */
    bool profile;   /* fill oc_solver_profile() */
    const oc_kernel *kernel;
    const oc_iteration *iteration;
    const oc_field_method *field_method;
} oc_settings;

/* Diagnostics of the current time level. */
typedef struct {
    long step;
    double time;
    double gauss_rms, gauss_max, gauge_rms;
    double field_energy, kinetic_energy, total_energy;
    double rho_mode, e_mode_re, e_mode_im, mean_rho;
} oc_state_report;

/* Diagnostics of the last step. R_A is the residual of the orbit chain rule. */
typedef struct {
    int sweeps; /* field solves, without the consistency sweep */
    double current_error, velocity_error;
    double chain_rms, chain_relative_rms, chain_max_norm, chain_mean_norm, chain_work_defect;
    double delta_kinetic, delta_field, particle_work, grid_work;
    size_t crossing_particles, crossings, max_segments;
} oc_step_report;

typedef enum {
    OC_PHASE_SORT,
    OC_PHASE_DEPOSIT,
    OC_PHASE_FIELDS,
    OC_PHASE_GATHER,
    OC_PHASE_PUSH,
    OC_PHASE_DIAGNOSTICS,
    OC_PHASE_COUNT
} oc_phase;

oc_settings oc_settings_default(void);
oc_status oc_settings_check(const oc_settings *settings, oc_error *error);

/* "reference", "fast" (the best level that this processor has), "fast-avx512", "fast-avx2" or
 * "fast-baseline". NULL for any other name, and for a level that the processor lacks. */
const oc_kernel *oc_kernel_find(const char *name);
const char *oc_kernel_name(const oc_kernel *kernel);

const oc_iteration *oc_iteration_picard(void);
const oc_iteration *oc_iteration_robust(void);

/* An upper estimate of the bytes that oc_solver_create() takes. */
double oc_solver_bytes(const oc_settings *settings, size_t count);

/* Copies the particles and solves for the initial fields. The caller frees *solver. Creating and
 * freeing call FFTW's planner, so only one thread may do either at a time. */
oc_status oc_solver_create(const oc_settings *settings, const oc_particle *particles, size_t count,
                           oc_solver **solver, oc_error *error);
void oc_solver_free(oc_solver *solver);

/* Advances by dt. After a failure the reports still describe the last good step, and the solver
 * takes no further one. */
oc_status oc_solver_step(oc_solver *solver, oc_error *error);

const oc_state_report *oc_solver_state(const oc_solver *solver);
const oc_step_report *oc_solver_last_step(const oc_solver *solver);

/* Writes all particles in their original order, with positions wrapped into the box. */
void oc_solver_particles(const oc_solver *solver, oc_particle *particles);

/* Wall-clock seconds spent in a phase so far. */
double oc_solver_profile(const oc_solver *solver, oc_phase phase);

#ifdef __cplusplus
}
#endif
#endif
