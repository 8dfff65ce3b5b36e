/* Creating a solver, and reading its reports. */
#include "method/error.h"
#include "method/level.h"
#include "method/mesh.h"
#include "method/stages.h"
#include "parallel/sharing.h"

#include <stdlib.h>
#include <string.h>

static oc_status check_particles(const oc_settings *settings, const oc_particle *particles,
                                 size_t count, oc_error *error) {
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
        if (!settings->proper_velocities && oc_per_c2(settings) * oc_norm2(p->v) >= 1)
            return oc_fail(error, OC_BAD_INPUT,
                           "particle %zu has the speed %.17g; expected less than kappa = %.17g", i,
                           sqrt(oc_norm2(p->v)), settings->kappa);
    }
    return OC_OK;
}

/* The bytes that allocate() will ask for. */
double oc_solver_bytes(const oc_settings *settings, size_t count) {
    return (double)(sizeof(oc_solver) + oc_vector_field_bytes(oc_node_count(settings->mesh.n)) +
                    settings->iteration->workspace_doubles(settings, count) * sizeof(double) +
                    oc_particles_bytes(count) + oc_fields_bytes(&settings->mesh) +
                    oc_sharing_bytes(settings, count));
}

static bool allocate(oc_solver *s, const oc_particle *particles, size_t count) {
    const oc_settings *settings = &s->settings;
    s->current = oc_vector_field_create(oc_node_count(settings->mesh.n));
    s->workspace =
        calloc(settings->iteration->workspace_doubles(settings, count) + 1, sizeof(double));
    s->fields = oc_fields_create(settings);
    if (!s->current || !s->workspace || !s->fields ||
        !oc_particles_init(&s->particles, settings, &s->scheme, particles, count))
        return false;
    s->sharing = s->fields->sharing = oc_sharing_create(settings, count, s->fields);
    return s->sharing != NULL;
}

/* Makes the first time level. This is the only deposit of rho: from here on continuity advances
 * it. */
static void start(oc_solver *solver) {
    oc_sort(&solver->sharing->sorter, &solver->particles, solver->sharing->team);
    oc_deposit_charge(solver, solver->current);
    oc_fields_start(solver->fields, solver->current);
    /* The first current is compared with this one, and a charge has other units. */
    memset(solver->current, 0, 3 * solver->fields->nodes * sizeof *solver->current);
    oc_level_begin(solver);
    solver->step = (oc_step_report){.current_error = NAN, .velocity_error = NAN, .max_segments = 1};
}

oc_status oc_solver_create(const oc_settings *settings, const oc_particle *particles, size_t count,
                           oc_solver **solver, oc_error *error) {
    *solver = NULL;
    if (oc_settings_check(settings, error) || check_particles(settings, particles, count, error))
        return OC_BAD_INPUT;
    oc_solver *s = calloc(1, sizeof *s);
    if (s) {
        s->settings = *settings;

        const int exact = OC_EXACT_POINTS(settings->degree), asked = settings->gauss_points;
        oc_scheme_init(&s->scheme, settings->mesh.n, settings->degree, settings->split,
                       settings->split && asked > exact ? exact : asked);
    }
    if (!s || !allocate(s, particles, count)) {
        oc_solver_free(s);
        return oc_fail(error, OC_NO_MEMORY, "out of memory: the solver needs about %.0f MB",
                       oc_solver_bytes(settings, count) / 1e6);
    }
    const int *n = settings->mesh.n;
    const char *unplanned =
        oc_transform_init(&s->sharing->transform, n, s->fields->scratch, s->fields->current);
    if (unplanned) {
        oc_solver_free(s);
        return oc_fail(
            error, OC_NO_MEMORY,
            "FFTW gave no plan for the %s of a %dx%dx%d mesh; link a full build of FFTW 3",
            unplanned, n[0], n[1], n[2]);
    }
    start(s);
    if (!isfinite(s->state.total_energy)) {
        oc_solver_free(s);
        return oc_fail(error, OC_BAD_INPUT, "the initial energy is not finite; try other units");
    }
    if (settings->profile) oc_team_start_timing(s->sharing->team);
    *solver = s;
    return OC_OK;
}

void oc_solver_free(oc_solver *solver) {
    if (!solver) return;
    oc_sharing_free(solver->sharing);
    oc_particles_free(&solver->particles);
    oc_fields_free(solver->fields);
    free(solver->current);
    free(solver->workspace);
    free(solver);
}

oc_status oc_solver_set_time(oc_solver *solver, long step, double time, oc_error *error) {
    if (step < 0 || !isfinite(time))
        return oc_fail(error, OC_BAD_INPUT,
                       "found step %ld and time %g; expected a step from 0 and a finite time", step,
                       time);
    solver->time_origin = time - (double)step * solver->settings.dt;
    solver->state.step = step;
    solver->state.time = time;
    return OC_OK;
}

const oc_state_report *oc_solver_state(const oc_solver *solver) {
    return &solver->state;
}

const oc_step_report *oc_solver_last_step(const oc_solver *solver) {
    return &solver->step;
}

void oc_solver_particles(const oc_solver *solver, oc_particle *particles) {
    oc_particles_export(&solver->particles, &solver->settings, particles);
}

double oc_solver_profile(const oc_solver *solver, oc_phase phase) {
    return solver->sharing->watch.seconds[phase];
}
