/* The energy-conserving potential particle-in-cell method of Christlieb, Chacón and Gong, in 3D3V
 * on a periodic box.
 *
 * Units. Any consistent set will do, the paper's nondimensional ones or SI: kappa is the speed of
 * light, sigma1 is 1/eps0 and sigma2 is mu0.
 *
 * Errors. A function that can fail returns its status. On failure it also fills *error with the
 * status and a message that names the cause; `error` may be NULL, and success leaves it alone.
 *
 * Ownership. The library keeps no pointer to an array of the caller's. Kernels, iterations and
 * names are static, and are never freed. Only one thread at a time may use a solver. */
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
    OC_NO_MEMORY,  /* out of memory, or FFTW gave no plan; the message says which */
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

/* Position, velocity, charge and mass of a macroparticle. */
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
    int degree;                   /* of the B-spline, 1 to OC_MAX_DEGREE */
    int gauss_points;             /* per segment; split orbits use no more than exactness needs */
    bool split;                   /* cut orbits at the spline's knots, as conservation requires */
    oc_nyquist nyquist;
    double tolerance;       /* on the relative RMS change of J and of v between iterates */
    int max_sweeps;         /* the most field solves per step */
    bool consistency_sweep; /* one more sweep after convergence */
    int probe_mode;         /* the m of the (m, 0, 0) mode in oc_state_report */
    int threads;            /* 0 for all usable processors; results do not depend on it */
    bool profile;           /* fill oc_solver_profile() */
    const oc_kernel *kernel;
    const oc_iteration *iteration;
    const oc_field_method *field_method;
    /* Whether the run is relativistic. Particles then have the momentum m u, with u = gamma v, and
     * kappa is the speed of light. */
    bool relativistic;
    /* Whether oc_particle.v holds u, going in and coming out of a relativistic run. A velocity
     * gives u only to epsilon gamma^2, so set this for large gamma, or to continue a run
     * exactly. */
    bool proper_velocities;
} oc_settings;

/* Diagnostics of the current time level. */
typedef struct {
    long step;
    double time;
    double gauss_rms, gauss_max, gauge_rms;
    double field_energy, kinetic_energy, total_energy;
    double rho_mode, e_mode_re, e_mode_im, mean_rho;
    /* Sizes that set the rounding error: the RMS over the nodes of |A|, and of the terms that a
     * step adds up to E, taken without their signs. */
    double a_rms, e_terms_rms;
} oc_state_report;

/* Diagnostics of the last step. R_A is the residual of the orbit chain rule. */
typedef struct {
    int sweeps; /* field solves, without the consistency sweep */
    double current_error, velocity_error;
    double chain_rms, chain_relative_rms, chain_max_norm, chain_mean_norm, chain_work_defect;
    double delta_kinetic, delta_field, particle_work, grid_work;
    size_t crossing_particles, crossings, max_segments;
    /* The RMS change of a component of J, and of v, that the test of convergence lets through. */
    double current_slack, velocity_slack;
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

/* A field on the nodes. Node (i, j, k) has the number g = (i n[1] + j) n[2] + k. A scalar field is
 * an array with the node's value at [g], and a vector field has component l at [3 g + l]. */
typedef enum {
    OC_FIELD_RHO, /* scalar: the charge density that continuity advances, with its background */
    OC_FIELD_PHI, /* scalar: the potential */
    OC_FIELD_PSI, /* scalar: d phi / dt */
    OC_FIELD_A,   /* vector: the potential */
    OC_FIELD_U,   /* vector: dA / dt */
    OC_FIELD_E,   /* vector, read only: -grad phi - U */
    OC_FIELD_B,   /* vector, read only: curl A */
    OC_FIELD_PARTICLE_RHO /* scalar, read only: what rho would be, were the run to start now */
} oc_field;

/* The defaults of the authors' code, with the fast kernel, Picard and all cores. */
oc_settings oc_settings_default(void);

/* Checks the settings. It returns OC_BAD_INPUT if a member is out of range or NULL, or if sigma1 is
 * not kappa^2 sigma2. */
oc_status oc_settings_check(const oc_settings *settings, oc_error *error);

/* A kernel for oc_settings: "reference", "fast" (the best that this processor has), "fast-avx512",
 * "fast-avx2" or "fast-baseline". NULL for any other name, and for one that the processor lacks. */
const oc_kernel *oc_kernel_find(const char *name);

/* The name of a kernel that is not NULL. For "fast" it tells which one was picked. */
const char *oc_kernel_name(const oc_kernel *kernel);

/* Iterations for oc_settings. Picard is the paper's Algorithm 1, and needs omega_p dt < 2. The
 * robust one solves the same equations at longer steps and in strong magnetic fields. */
const oc_iteration *oc_iteration_picard(void);
const oc_iteration *oc_iteration_robust(void);

/* An upper estimate of the bytes that oc_solver_create() takes for `count` particles. The settings
 * must pass oc_settings_check(). */
double oc_solver_bytes(const oc_settings *settings, size_t count);

/* Makes a solver at step 0 from a copy of the settings and of `count` particles, whose positions
 * are wrapped into the box. rho is their charge less its mean, phi solves Poisson's equation, and
 * the other potentials are zero. The caller frees *solver with oc_solver_free().
 *
 * Fails, with *solver NULL, with OC_NO_MEMORY or with OC_BAD_INPUT: bad settings, no particles, a
 * mass that is not positive, a value that is not finite, or in a relativistic run a speed of kappa
 * or more. Creating and freeing call FFTW's planner, so only one thread of the program may do
 * either at a time. */
oc_status oc_solver_create(const oc_settings *settings, const oc_particle *particles, size_t count,
                           oc_solver **solver, oc_error *error);

/* Frees the solver and its reports. NULL is allowed. */
void oc_solver_free(oc_solver *solver);

/* Advances by dt, or fails with OC_STEP_FAILED. After a failure the reports still describe the last
 * good step, but the particles and fields may not, and the solver takes no further step. */
oc_status oc_solver_step(oc_solver *solver, oc_error *error);

/* The diagnostics of the present level, and of the last step. The reports belong to the solver,
 * which updates them in place until it is freed. Before the first step, the step's report has no
 * sweeps, and NaN for its two errors. */
const oc_state_report *oc_solver_state(const oc_solver *solver);
const oc_step_report *oc_solver_last_step(const oc_solver *solver);

/* Writes all particles in their original order, with positions wrapped into the box. The caller's
 * array must have room for as many as the solver was created with. */
void oc_solver_particles(const oc_solver *solver, oc_particle *particles);

/* Writes a field of the present time level into the caller's array, which must have room for one
 * value per node, or three for a vector. It changes no later result. OC_BAD_INPUT if `field` is
 * none of oc_field. */
oc_status oc_solver_get_field(oc_solver *solver, oc_field field, double *values, oc_error *error);

/* Replaces rho, phi, psi, A or U by a copy of `values`, and measures the state anew. The particles
 * keep their velocities, and the next step starts from a fresh guess.
 *
 * The values are taken as they are, with their mean and their Nyquist modes, except that a mean of
 * rho, phi or psi that is only rounding error counts as zero. Energy is conserved only from fields
 * that keep the Lorenz gauge and Gauss's law, as oc_solver_state() then shows.
 *
 * Fails with OC_BAD_INPUT, and changes nothing, if the field is read only, if a value is not finite
 * or above 1e100 in size, or if a step has failed. */
oc_status oc_solver_set_field(oc_solver *solver, oc_field field, const double *values,
                              oc_error *error);

/* Renumbers the present level, to continue a saved run. OC_BAD_INPUT for a negative step or a time
 * that is not finite. */
oc_status oc_solver_set_time(oc_solver *solver, long step, double time, oc_error *error);

/* Wall-clock seconds that all steps so far spent in a phase below OC_PHASE_COUNT. Zero unless the
 * settings ask for the profile. */
double oc_solver_profile(const oc_solver *solver, oc_phase phase);

#ifdef __cplusplus
}
#endif
#endif
