#include "base/error.h"
#include "base/parallel.h"
#include "fields/diagnostics.h"
#include "geometry/mesh.h"
#include "step/state.h"

#include <stdlib.h>
#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

static int thread_count(const oc_settings *settings, size_t chunks) {
    int threads = settings->threads;
#ifdef _OPENMP
    if (threads == 0) threads = omp_get_max_threads();
#endif
    if (threads == 0 || settings->kernel->serial) return 1;
    return (size_t)threads < chunks ? threads : (int)chunks;
}

static oc_status check_particles(const oc_particle *particles, size_t count, oc_error *error) {
    if (count < 1 || count > OC_MAX_PARTICLES)
        return oc_fail(error, OC_BAD_INPUT, "there are %zu particles; expected 1 to %d", count,
                       OC_MAX_PARTICLES);
    for (size_t i = 0; i < count; i++) {
        const oc_particle *p = &particles[i];
        if (!(p->m > 0))
            return oc_fail(error, OC_BAD_INPUT, "particle %zu has mass %g; expected more than 0", i,
                           p->m);
        bool finite = isfinite(p->m) && isfinite(p->q / p->m);
        for (int a = 0; a < 3; a++) finite = finite && isfinite(p->x[a]) && isfinite(p->v[a]);
        if (!finite)
            return oc_fail(error, OC_BAD_INPUT, "particle %zu has a value that is not finite", i);
    }
    return OC_OK;
}

double oc_solver_bytes(const oc_settings *settings, size_t count) {
    const int *n = settings->mesh.n;
    const double nodes = (double)oc_node_count(n);
    const double modes = (double)oc_node_count(oc_modes_of(&settings->mesh).n);
    const double vector_fields = 6 + (double)oc_chunk_count(&settings->mesh, count);
    const double doubles = 14.5 * (double)count + 3.5 * vector_fields * nodes + 18 * modes +
                           (double)settings->iteration->workspace_doubles(settings, count);
    const double plans = 4e6 + 64.0 * (n[0] + n[1] + n[2]);
    return sizeof(double) * doubles + (sizeof(oc_wave) + 2 * sizeof(oc_mode)) * modes + plans;
}

static bool allocate(oc_solver *s, const oc_particle *particles, size_t count) {
    const oc_settings *settings = &s->settings;
    const size_t nodes = oc_node_count(settings->mesh.n);
    for (size_t c = 0; c < s->chunk_count; c++) {
        s->chunks[c].current = oc_vector_field_create(nodes);
        if (!s->chunks[c].current) return false;
    }
    s->current = oc_vector_field_create(nodes);
    s->workspace =
        calloc(settings->iteration->workspace_doubles(settings, count) + 1, sizeof(double));
    if (!s->current || !s->workspace ||
        !oc_particles_init(&s->particles, settings, &s->scheme, particles, count))
        return false;
    s->fields = oc_fields_create(settings);
    return s->fields != NULL;
}

/* The first guess, from the history velocity v - dt (q/m) E. With vbar still zero, the gather is
 * an interpolation at the particle. */
static void start_block(const oc_solver *solver, oc_block *block, oc_tally *tally) {
    const oc_particles *p = block->particles;
    oc_gather_block(solver, block, false, tally);
    for (size_t i = 0, at = block->first; i < block->orbits.count; i++, at++)
        for (int a = 0; a < 3; a++) {
            const double v = p->v[a][at], e = -block->gathered.grad_phi[a][i];
            p->vbar[a][at] = v + block->dt / 2 * (p->q[at] / p->m[at]) * e;
            oc_sum_add(&tally->sum[OC_SUM_KINETIC], p->m[at] * v * v / 2);
        }
}

static oc_state_report measure_state(oc_solver *solver, long step) {
    oc_state_report state = {.step = step, .time = (double)step * solver->settings.dt};
    oc_fields_measure(solver->fields, solver->settings.probe_mode, &state);
    state.kinetic_energy = oc_sum_value(solver->tally.sum[OC_SUM_KINETIC]);
    state.total_energy = state.kinetic_energy + state.field_energy;
    return state;
}

static void start(oc_solver *solver) {
    oc_particles_sort(&solver->particles);
    oc_deposit_charge(solver);
    oc_fields_start(solver->fields, solver->current);
    oc_fields_to_nodes(solver->fields);
    oc_visit_blocks(solver, start_block);
    solver->state = measure_state(solver, 0);
    solver->step = (oc_step_report){.current_error = NAN, .velocity_error = NAN, .max_segments = 1};
    memset(solver->seconds, 0, sizeof solver->seconds);
}

oc_status oc_solver_create(const oc_settings *settings, const oc_particle *particles, size_t count,
                           oc_solver **solver, oc_error *error) {
    *solver = NULL;
    if (oc_settings_check(settings, error) || check_particles(particles, count, error))
        return OC_BAD_INPUT;
    oc_solver *s = calloc(1, sizeof *s);
    if (s) {
        s->settings = *settings;
        s->chunk_count = oc_chunk_count(&settings->mesh, count);
        s->settings.threads = thread_count(settings, s->chunk_count);
        const int exact = OC_EXACT_POINTS(settings->degree), asked = settings->gauss_points;
        oc_scheme_init(&s->scheme, settings->mesh.n, settings->degree, settings->split,
                       settings->split && asked > exact ? exact : asked);
    }
    if (!s || !allocate(s, particles, count)) {
        oc_solver_free(s);
        return oc_fail(error, OC_NO_MEMORY, "out of memory: the solver needs about %.0f MB",
                       oc_solver_bytes(settings, count) / 1e6);
    }
    start(s);
    if (!isfinite(s->state.total_energy)) {
        oc_solver_free(s);
        return oc_fail(error, OC_BAD_INPUT, "the initial energy is not finite; try other units");
    }
    *solver = s;
    return OC_OK;
}

void oc_solver_free(oc_solver *solver) {
    if (!solver) return;
    for (size_t c = 0; c < solver->chunk_count; c++) free(solver->chunks[c].current);
    oc_particles_free(&solver->particles);
    oc_fields_free(solver->fields);
    free(solver->current);
    free(solver->workspace);
    free(solver);
}

static void commit_block(const oc_solver *solver, oc_block *block, oc_tally *tally) {
    oc_gather_block(solver, block, true, tally);
    solver->settings.kernel->push->accept(block, tally);
}

static void report_particles(const oc_solver *solver, oc_step_report *report) {
    const oc_tally *tally = &solver->tally;
    double sum[OC_SUM_COUNT];
    for (int s = 0; s < OC_SUM_COUNT; s++) sum[s] = oc_sum_value(tally->sum[s]);
    const double count = (double)solver->particles.count;
    const double sides = (sqrt(sum[OC_SUM_CHAIN_LEFT2]) + sqrt(sum[OC_SUM_CHAIN_RIGHT2])) / 2;
    report->chain_rms = sqrt(sum[OC_SUM_CHAIN2] / (3 * count));
    report->chain_relative_rms = oc_ratio(sqrt(sum[OC_SUM_CHAIN2]), sides);
    report->chain_max_norm = tally->chain_max_norm;
    report->chain_mean_norm = sum[OC_SUM_CHAIN_NORM] / count;
    report->chain_work_defect = sum[OC_SUM_CHAIN_WORK];
    report->particle_work = sum[OC_SUM_WORK];
    report->crossing_particles = tally->crossing_particles;
    report->crossings = tally->crossings;
    report->max_segments = tally->most_crossings + 1;
}

/* Takes the last push, which also yields the diagnostics, and makes the new level the present. */
static oc_state_report finish_step(oc_solver *solver, oc_step_report *report) {
    double clock = oc_clock(solver);
    oc_fields_u_to_nodes(solver->fields);
    solver->seconds[OC_PHASE_DIAGNOSTICS] += oc_clock(solver) - clock;
    oc_visit_blocks(solver, commit_block);
    clock = oc_clock(solver);
    report_particles(solver, report);
    report->grid_work = oc_fields_work(solver->fields);
    oc_fields_accept(solver->fields);
    const oc_state_report state = measure_state(solver, solver->state.step + 1);
    report->delta_kinetic = state.kinetic_energy - solver->state.kinetic_energy;
    report->delta_field = state.field_energy - solver->state.field_energy;
    solver->seconds[OC_PHASE_DIAGNOSTICS] += oc_clock(solver) - clock;
    return state;
}

const char *oc_jump_advice(const oc_solver *solver) {
    const oc_particles *p = &solver->particles;
    if (solver->settings.degree > 1) return "";
    if (!solver->settings.split)
        return ". Unsplit, the linear spline's force jumps, so a solution may not exist: try a "
               "larger picard_tol";
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; solver->scheme.n[a] > 1 && i < p->count; i++)
            if (p->v[a][i] == 0 && fabs(p->x[a][i] - round(p->x[a][i])) < 1e-12)
                return ". A particle moves along a plane of nodes, where the linear spline's force "
                       "jumps, so a solution may not exist: start it off that plane, or give that "
                       "axis one node";
    return "";
}

static double largest_impulse(const oc_fields *f) {
    double largest = 0;
    for (size_t i = 0; i < 3 * f->nodes; i++)
        largest = fabs(f->grad_phi[i]) > largest ? fabs(f->grad_phi[i]) : largest;
    return f->dt * largest;
}

oc_status oc_solver_step(oc_solver *solver, oc_error *error) {
    const long step = solver->state.step + 1;
    if (solver->failed) return oc_fail(error, OC_STEP_FAILED, "step %ld has already failed", step);
    solver->failed = true;
    solver->impulse = largest_impulse(solver->fields);
    oc_step_report report = {0};
    if (solver->settings.iteration->solve(solver, &report, error)) return OC_STEP_FAILED;
    const oc_state_report state = finish_step(solver, &report);
    if (!isfinite(state.total_energy + state.gauss_rms + state.gauge_rms + report.chain_rms))
        return oc_fail(error, OC_STEP_FAILED,
                       "step %ld: a result is not finite; try a smaller dt, or other units", step);
    const double clock = oc_clock(solver);
    oc_particles_sort(&solver->particles);
    solver->seconds[OC_PHASE_SORT] += oc_clock(solver) - clock;
    solver->state = state;
    solver->step = report;
    solver->failed = false;
    return OC_OK;
}

const oc_state_report *oc_solver_state(const oc_solver *solver) {
    return &solver->state;
}

const oc_step_report *oc_solver_last_step(const oc_solver *solver) {
    return &solver->step;
}

void oc_solver_particles(const oc_solver *solver, oc_particle *particles) {
    oc_particles_export(&solver->particles, &solver->settings.mesh, particles);
}

double oc_solver_profile(const oc_solver *solver, oc_phase phase) {
    return solver->seconds[phase];
}
