#include "method/convergence.h"

#include "method/diagnostics.h"
#include "method/mesh.h"

#include <float.h>

/* The change that rounding alone can make between two iterates, per unit size of their terms. Each
 * of the two rounds a term about twice. */
static const double floor_per_term = 4 * DBL_EPSILON;

/* Records the largest grad phi and A on the nodes, for the rounding floors. A gather adds up values
 * from several nodes, and even where they cancel, a velocity takes on the rounding of q/m times
 * those values. */
void oc_convergence_begin(oc_solver *solver) {
    const oc_fields *f = solver->fields;
    solver->dt_max_grad_phi = f->dt * oc_fields_largest(f, f->grad_phi);
    solver->max_a = oc_fields_largest(f, f->a_old);
}

void oc_update_inertia(oc_solver *solver) {
    if (!solver->settings.relativistic) return;
    oc_particles *p = &solver->particles;
    p->rms_q_over_m = sqrt(oc_sum_value(solver->tally.sum[OC_SUM_Q_OVER_M2]) / (double)p->count);
    p->sum_q2_over_m = oc_sum_value(solver->tally.sum[OC_SUM_Q2_OVER_M]);
}

static oc_progress progress_of(oc_squares sums, size_t values, double rms_of_terms) {
    const double count = (double)values;
    return (oc_progress){.change = sqrt(sums.change2 / count),
                         .size = (sqrt(sums.old2 / count) + sqrt(sums.new2 / count)) / 2,
                         .floor = floor_per_term * rms_of_terms};
}

/* The change of J in a sweep, with its rounding floor. The terms of J are q times those of vbar,
 * which are v and the electric kick. Where q A / m dwarfs v, the rounding of A takes over: vbar
 * gets half of it, and half of that again on average over the mesh. The sum of the terms over the
 * volume is a mean, and the spread of the particles over the cells turns that into an RMS. */
oc_progress oc_current_progress(const oc_solver *solver, oc_squares current) {
    const oc_particles *p = &solver->particles;
    const size_t nodes = solver->fields->nodes;
    const double volume = (double)nodes * oc_mesh_cell_volume(&solver->settings.mesh);
    const double v_or_a = fmax(oc_sum_value(solver->tally.sum[OC_SUM_GROSS_CURRENT]),
                               solver->max_a / 4 * p->sum_q2_over_m);
    const double terms = v_or_a + solver->dt_max_grad_phi * p->sum_q2_over_m;
    return progress_of(current, 3 * nodes, terms / volume * p->rms_over_mean_per_cell);
}

/* The change of v^{n+1} in a sweep, with its rounding floor. The terms of v^{n+1} are v, q A / m
 * and the electric kick. */
oc_progress oc_velocity_progress(const oc_solver *solver) {
    const oc_sum *sum = solver->tally.sum;
    const oc_squares velocity = {.change2 = oc_sum_value(sum[OC_SUM_V_CHANGE2]),
                                 .old2 = oc_sum_value(sum[OC_SUM_V_OLD2]),
                                 .new2 = oc_sum_value(sum[OC_SUM_V_NEW2])};
    const size_t values = 3 * solver->particles.count;
    const double v_and_a =
        sqrt((velocity.new2 + oc_sum_value(sum[OC_SUM_POTENTIAL2])) / (double)values);
    const double kick = solver->dt_max_grad_phi * solver->particles.rms_q_over_m;
    return progress_of(velocity, values, v_and_a + kick);
}

double oc_particle_rounding(const oc_task *task, size_t i, size_t particle, double mean_gamma) {
    const oc_block *block = &task->block;
    const oc_particles *p = block->particles;
    const double q_over_m = fabs(p->q[particle] / p->m[particle]);
    const double kick_per_axis = task->solver->dt_max_grad_phi / 3;
    double rounding = 0;
    for (int a = 0; a < 3; a++)
        rounding += DBL_EPSILON *
                    (fabs(block->orbits.velocity[a][i]) + fabs(p->v[a][particle]) / mean_gamma +
                     q_over_m * (fabs(block->gathered.a_end[a][i]) + kick_per_axis) / mean_gamma);
    return rounding;
}

static double slack(oc_progress progress, double tolerance) {
    return fmax(tolerance * progress.size, progress.floor);
}

bool oc_converged(oc_progress current, oc_progress velocity, double tolerance) {
    return current.change <= slack(current, tolerance) &&
           velocity.change <= slack(velocity, tolerance);
}

static double relative_error(oc_progress progress, double tolerance) {
    const double least_size = progress.floor / fmax(tolerance, DBL_EPSILON);
    return oc_ratio(progress.change, fmax(progress.size, least_size));
}

/* Whether the iteration has diverged. A growing change alone proves nothing, as a very good first
 * guess can be followed by a worse iterate. The velocities must also have no digit left in common
 * from one sweep to the next. */
bool oc_diverged(oc_progress first, oc_progress velocity, double tolerance) {
    const double most_growth = 100, one_digit = 0.1;
    return velocity.change > most_growth * (first.change + first.floor) &&
           relative_error(velocity, tolerance) > one_digit;
}

void oc_report_errors(oc_progress current, oc_progress velocity, double tolerance,
                      oc_step_report *report) {
    report->current_error = relative_error(current, tolerance);
    report->velocity_error = relative_error(velocity, tolerance);
    report->current_slack = slack(current, tolerance);
    report->velocity_slack = slack(velocity, tolerance);
}
