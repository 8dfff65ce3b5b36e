/* Solves the step's equations where Picard cannot. With every particle solved in frozen fields,
 * the unknown is the mesh current J and the equation is deposit(fields(J)) = J. Anderson
 * acceleration solves that, with the response of a cold plasma as its preconditioner. */
#include "method/convergence.h"
#include "method/failures.h"
#include "method/mesh.h"
#include "method/stages.h"
#include "robust/settle.h"

#include <float.h>
#include <string.h>

enum { DEPTH = 12 }; /* earlier iterates that the acceleration draws on before it starts afresh */

/* The history of Anderson acceleration, as spectra of J read as real vectors. The changes of the
 * residual are kept orthonormal, which makes the least-squares problem a projection. */
typedef struct {
    size_t length;
    int kept;
    double *last_residual, *last_update;
    double *residual_change, *update_change; /* DEPTH vectors each */
} history;

static size_t spectrum_doubles(const oc_mesh *mesh) {
    return 6 * oc_node_count(oc_modes_of(mesh).n);
}

static size_t workspace_doubles(const oc_settings *settings, size_t count) {
    (void)count;
    return (2 * DEPTH + 2) * spectrum_doubles(&settings->mesh);
}

static history empty_history(const oc_solver *solver) {
    const size_t n = spectrum_doubles(&solver->settings.mesh);
    double *w = solver->workspace;
    return (history){.length = n,
                     .kept = -1,
                     .last_residual = w,
                     .last_update = w + n,
                     .residual_change = w + 2 * n,
                     .update_change = w + (2 + DEPTH) * n};
}

static double dot(const double *a, const double *b, size_t length) {
    double sum = 0;
    for (size_t i = 0; i < length; i++) sum += a[i] * b[i];
    return sum;
}

/* Subtracts from `residual` its part in the span of the history, and from `update` the same
 * combination of the history's updates. */
static void project(const history *h, double *residual, double *update) {
    for (size_t k = 0; k < (size_t)h->kept; k++) {
        const double *r = h->residual_change + k * h->length, *u = h->update_change + k * h->length;
        const double part = dot(r, residual, h->length);
        for (size_t i = 0; i < h->length; i++) {
            residual[i] -= part * r[i];
            update[i] -= part * u[i];
        }
    }
}

static void remember(history *h, const double *residual, const double *update) {
    if (h->kept == DEPTH) h->kept = 0;
    double *r = h->residual_change + (size_t)h->kept * h->length;
    double *u = h->update_change + (size_t)h->kept * h->length;
    for (size_t i = 0; i < h->length; i++) {
        r[i] = residual[i] - h->last_residual[i];
        u[i] = update[i] - h->last_update[i];
    }
    const double before = sqrt(dot(r, r, h->length));
    project(h, r, u);
    const double norm = sqrt(dot(r, r, h->length));
    const double least_new_part = 1e-6;
    if (!(norm > least_new_part * before)) { /* the older vectors are stale */
        h->kept = 0;
        return;
    }
    for (size_t i = 0; i < h->length; i++) {
        r[i] /= norm;
        u[i] /= norm;
    }
    h->kept++;
}

static void accelerate(history *h, double *residual, double *current) {
    for (size_t i = 0; i < h->length; i++) current[i] += residual[i];
    if (h->kept < 0)
        h->kept = 0;
    else
        remember(h, residual, current);
    memcpy(h->last_residual, residual, h->length * sizeof *residual);
    memcpy(h->last_update, current, h->length * sizeof *current);
    project(h, residual, current);
}

/* The stiffness (omega_p dt / 2)^2 of a cold plasma at the mean density. */
static double stiffness(const oc_solver *solver) {
    const oc_fields *f = solver->fields;
    const double volume = (double)f->nodes * oc_mesh_cell_volume(&f->mesh);
    return f->dt * f->dt / 4 * f->sigma1 * solver->particles.sum_q2_over_m / volume;
}

/* The factor by which the spline weakens a mode's response. It is the spline's Fourier transform
 * squared, as the spline acts in the gather and again in the deposit. */
static double smoothing(const oc_solver *solver, const oc_wave *wave) {
    double sinc = 1;
    for (int a = 0; a < 3; a++) {
        const double angle = wave->k[a] * oc_mesh_spacing(&solver->settings.mesh, a) / 2;
        if (angle != 0) sinc *= sin(angle) / angle;
    }
    return pow(sinc, 2 * (solver->settings.degree + 1));
}

/* Divides each mode of the residual by 1 + response. A change dJ draws the current -response dJ
 * from a cold plasma along k, and less across k, where the field also radiates. */
static void precondition(const oc_solver *solver, double cold, double complex *residual) {
    const oc_fields *f = solver->fields;
    for (size_t m = 0; m < f->modes; m++, residual += 3) {
        const oc_wave *wave = &f->waves[m];
        const double response = cold * smoothing(solver, wave), along = 1 / (1 + response);
        const double across = 1 / (1 + response / (1 + f->dt * f->dt / 4 * f->kappa2 * wave->k2));
        const double complex potential =
            m ? oc_times_i(oc_divergence(wave, residual)) / -wave->k2 : 0;
        for (int l = 0; l < 3; l++)
            residual[l] = across * residual[l] + (along - across) * wave->k[l] * potential;
    }
}

/* Puts the deposited current less the iterate J into `residual`, and returns its size. */
static oc_progress compare_currents(oc_solver *solver, double complex *residual) {
    const oc_fields *f = solver->fields;
    oc_progress progress = oc_current_progress(solver, oc_sum_current(solver, residual));
    double change2 = 0;
    for (size_t i = 0; i < 3 * f->modes; i++) {
        residual[i] -= f->current[i];
        change2 += f->waves[i / 3].copies * oc_squared(residual[i]);
    }
    progress.change = sqrt(change2 / 3);
    return progress;
}

/* The relative error that each particle's solve may leave, which need only stay well below the
 * current's error. The current's floor is what an error of one epsilon in the velocities does to
 * the current, so it converts the one error into the other. */
static double slack_for(double current_error, oc_progress current) {
    const double lead = 1e-6;
    return lead * DBL_EPSILON * oc_ratio(current_error, current.floor);
}

static void settle_and_deposit(oc_task *task) {
    oc_settle(task);
    oc_deposit_current(task);
}

static oc_status solve(oc_solver *solver, oc_step_report *report, oc_error *error) {
    const oc_settings *settings = &solver->settings;
    oc_fields *fields = solver->fields;
    /* The residual enters the energy directly. A consistency sweep would amplify it on a stiff
     * step, so go on instead for what one Picard sweep gains on an easy one. */
    const double gain_of_a_sweep = 1e-3;
    const double goal = settings->tolerance * (settings->consistency_sweep ? gain_of_a_sweep : 1);
    history past = empty_history(solver);
    oc_for_each_block(solver, oc_deposit_current);
    if (!oc_orbits_in_range(solver)) return oc_fail_out_of_range(solver, error);
    const oc_progress guess = oc_current_progress(solver, oc_sum_current(solver, fields->current));
    double last_change = INFINITY, cold = 0;
    solver->particle_slack = slack_for(gain_of_a_sweep * guess.size, guess);
    for (report->sweeps = 1;; report->sweeps++) {
        oc_fields_advance(fields);
        oc_for_each_block(solver, settle_and_deposit);
        oc_update_inertia(solver);
        if (!oc_orbits_in_range(solver)) return oc_fail_out_of_range(solver, error);
        double complex *residual = fields->work[0];
        const oc_progress current = compare_currents(solver, residual);
        const oc_progress velocity = oc_velocity_progress(solver);
        oc_report_errors(current, velocity, settings->tolerance, report);
        const bool last = report->sweeps == settings->max_sweeps;
        const bool stalled = current.change >= last_change;
        if (oc_converged(current, velocity, stalled || last ? settings->tolerance : goal))
            return OC_OK;
        if (last)
            return oc_fail_unsolved(
                solver, report, "the robust solver did not converge", "field solves",
                "a larger picard_max_iter, a smaller dt or a higher spline_order", error);
        last_change = current.change;
        solver->particle_slack = fmin(solver->particle_slack, slack_for(current.change, current));
        /* The step's own gamma is known after one pass. Anderson needs one fixed map. */
        if (report->sweeps == 1) cold = stiffness(solver);
        precondition(solver, cold, residual);
        accelerate(&past, (double *)residual, (double *)fields->current);
    }
}

const oc_iteration *oc_iteration_robust(void) {
    static const oc_iteration robust = {.workspace_doubles = workspace_doubles, .solve = solve};
    return &robust;
}
