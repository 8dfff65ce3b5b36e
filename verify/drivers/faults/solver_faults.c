/* Faults in the field step and in the nonlinear solve. */
#include "drivers/faults/fault.h"
#include "seam/tables.h"

#include <stdlib.h>

static void swap_axes(oc_fields *f, double size) {
    (void)size;
    const oc_mesh mesh = f->mesh;
    f->mesh.length[1] = mesh.length[2];
    f->mesh.length[2] = mesh.length[1];
    oc_crank_nicolson.tabulate(f);
    f->mesh = mesh;
}

static void drop_half_index(oc_fields *f, double size) {
    (void)size;
    for (size_t m = 0; m < f->modes; m++) {
        int index[3];
        oc_mode_indices(f, m, index);
        for (int a = 0; a < 3; a++)
            if (index[a] && abs(index[a]) == f->mesh.n[a] / 2) f->waves[m].source = 0;
    }
}

static void keep_nyquist(oc_fields *f, double size) {
    (void)size;
    for (size_t m = 0; m < f->modes; m++) f->waves[m].source = 1;
}

static void break_scaling(oc_fields *f, double size) {
    (void)size;
    f->sigma2 = f->sigma1;
}

static void drop_mean_u(const oc_fields *f, oc_range modes) {
    oc_crank_nicolson.advance(f, modes);
    for (int l = 0; modes.begin == 0 && l < 3; l++) f->next[0].u[l] = 0;
}

/* Redoes the step of phi with rho at the half step raised by `excess`. */
static void add_to_source(const oc_fields *f, size_t m, double complex excess) {
    const double gain = f->dt / (1 + f->dt * f->dt / 4 * f->kappa2 * f->waves[m].k2);
    const double complex change = gain * f->kappa2 * f->sigma1 * excess;
    f->next[m].psi += change;
    f->next[m].phi += f->dt / 2 * change;
}

static void use_new_rho(const oc_fields *f, oc_range modes) {
    oc_crank_nicolson.advance(f, modes);
    for (size_t m = modes.begin; m < modes.end; m++)
        add_to_source(f, m, (f->next[m].rho - f->now[m].rho) / 2);
}

static oc_status picard(oc_solver *solver, oc_step_report *report, oc_error *error) {
    return oc_iteration_picard()->solve(solver, report, error);
}

static oc_status deposit_rho(oc_solver *solver, oc_step_report *report, oc_error *error) {
    oc_fields *f = solver->fields;
    oc_deposit_charge(solver, solver->current);
    oc_fields_transform_source(f, solver->current, f->work[0]);
    for (size_t m = 1; m < f->modes; m++) f->now[m].rho = f->work[0][3 * m];
    return picard(solver, report, error);
}

static oc_status stop_early(oc_solver *solver, oc_step_report *report, oc_error *error) {
    solver->settings.tolerance = 1e-4;
    return picard(solver, report, error);
}

/* A solve whose rounding floor is far too high. It ends early, and every error that it reports is
 * within bounds. */
static oc_status raise_floor(oc_solver *solver, oc_step_report *report, oc_error *error) {
    solver->dt_max_grad_phi *= 1e9;
    return picard(solver, report, error);
}

static oc_status ignore_failure(oc_solver *solver, oc_step_report *report, oc_error *error,
                                double most) {
    oc_error own = {0};
    if (!picard(solver, report, &own) ||
        (report->velocity_error < most && solver->tally.longest_shift < 1000))
        return OC_OK;
    *error = own;
    return own.status;
}

static oc_status go_on_regardless(oc_solver *solver, oc_step_report *report, oc_error *error) {
    return ignore_failure(solver, report, error, INFINITY);
}

/* A solve that accepts a small error that never shrinks, as a few particles leave when their
 * iterates cycle. */
static oc_status accept_cycle(oc_solver *solver, oc_step_report *report, oc_error *error) {
    return ignore_failure(solver, report, error, 1e-2);
}

const fault solver_faults[] = {
    {.name = "wavenumbers of two axes swapped", .degree = 1, .tabulate = swap_axes},
    {.name = "index n/2 zeroed on an odd mesh", .degree = 2, .tabulate = drop_half_index},
    {.name = "Nyquist modes kept", .degree = 3, .tabulate = keep_nyquist},
    {.name = "sigma1 is not kappa^2 sigma2", .degree = 4, .tabulate = break_scaling},
    {.name = "mean of U dropped", .degree = 3, .advance = drop_mean_u},
    {.name = "rho at the wrong time level", .degree = 4, .advance = use_new_rho},
    {.name = "rho deposited and not advanced",
     .degree = 2,
     .catcher = "step",
     .solve = deposit_rho},
    {.name = "solve stopped early", .degree = 3, .catcher = "convergence", .solve = stop_early},
    {.name = "the solver stops early and says that it converged",
     .degree = 2,
     .catcher = "step",
     .solve = raise_floor},
    {.name = "a failed solve goes on",
     .degree = 2,
     .catcher = "convergence",
     .solve = go_on_regardless},
    {.name = "a Picard cycle taken for convergence",
     .degree = 1,
     .catcher = "convergence",
     .solve = accept_cycle},
    {0}};
