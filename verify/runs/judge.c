#include "runs/judge.h"

#include "runs/equation_names.h"
#include "simulation/simulation.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static const equation_name others[ASPECTS] = {
    [ASPECT_START] = {"start", "the start is the one given", NULL},
    [ASPECT_SOLVED] = {"solved", "the solver takes the step", NULL},
    [ASPECT_E_AND_B] = {"e_and_b", "E and B as they are read", NULL},
    [ASPECT_LEVEL_REPORT] = {"level_report", "diagnostics of a time level", NULL},
    [ASPECT_STEP_REPORT] = {"step_report", "diagnostics of a step", NULL}};

static const equation_name *words_for(aspect which) {
    return others[which].name ? &others[which] : &equation_names[which - ASPECT_EQUATIONS];
}

const char *aspect_name(aspect which) {
    return words_for(which)->name;
}

const char *aspect_column(aspect which) {
    return words_for(which)->column;
}

typedef struct {
    const scenario *problem;
    method_settings method;
    simulation sim;
    judgement *out;
    bool free_fields; /* it was given fields that break the constraints */
} trial_run;

/* The first failure is kept, as later steps only inherit it. */
static bool is_new_worst(const trial_run *t, aspect which, double ratio) {
    const aspect_finding *worst = &t->out->worst[which];
    return !(ratio <= worst->ratio) &&
           !(aspect_fails(worst) && (worst->step < t->sim.steps_taken || isnan(worst->ratio)));
}

static void note(const trial_run *t, aspect which, double ratio, const char *where) {
    if (!is_new_worst(t, which, ratio)) return;
    t->out->worst[which] = (aspect_finding){.ratio = ratio, .step = t->sim.steps_taken};
    APPEND(t->out->worst[which].where, "%s", where);
}

static void note_value(const trial_run *t, aspect which, const char *name, estimate expected,
                       double actual) {
    const double ratio =
        actual == expected.value ? 0 : fabs(actual - expected.value) / expected.within;
    if (is_new_worst(t, which, ratio))
        note(t, which, ratio,
             phrase_of("%s%s", name, expected_and_actual(expected.value, actual).text).text);
}

/* Under the names of the columns that `run` writes. */
static void judge_reports(const trial_run *t, const step_findings *found) {
    const oc_state_report *s = t->sim.state;
    const oc_step_report *r = t->sim.step;
    const struct {
        const char *name;
        double value;
    } reported[DIAGNOSTICS] = {{"gauss_rms", s->gauss_rms},
                               {"gauss_max", s->gauss_max},
                               {"gauge_rms", s->gauge_rms},
                               {"field_energy", s->field_energy},
                               {"kinetic_energy", s->kinetic_energy},
                               {"total_energy", s->total_energy},
                               {"rho_mode", s->rho_mode},
                               {"E_mode_re", s->e_mode_re},
                               {"E_mode_im", s->e_mode_im},
                               {"mean_rho", s->mean_rho},
                               {"A_chain_abs_rms", r->chain_rms},
                               {"A_chain_rel_rms", r->chain_relative_rms},
                               {"A_chain_max_norm", r->chain_max_norm},
                               {"A_chain_mean_norm", r->chain_mean_norm},
                               {"A_chain_work_defect", r->chain_work_defect},
                               {"delta_K", r->delta_kinetic},
                               {"delta_W", r->delta_field},
                               {"particle_work", r->particle_work},
                               {"grid_work", r->grid_work},
                               {"crossing_particles", (double)r->crossing_particles},
                               {"total_crossings", (double)r->crossings},
                               {"max_path_segments", (double)r->max_segments}};
    const long taken = t->sim.steps_taken;
    for (int i = 0; i < (taken ? DIAGNOSTICS : LEVEL_DIAGNOSTICS); i++)
        note_value(t, i < LEVEL_DIAGNOSTICS ? ASPECT_LEVEL_REPORT : ASPECT_STEP_REPORT,
                   reported[i].name, found->diagnostics[i], reported[i].value);
    const double time = t->problem->start.time + (double)taken * t->method.dt;
    note_value(t, ASPECT_LEVEL_REPORT, "step",
               (estimate){(double)(t->problem->start.step + taken), 0.5}, (double)s->step);
    note_value(t, ASPECT_LEVEL_REPORT, "time",
               (estimate){time, 8 * DBL_EPSILON * (fabs(time) + (double)s->step * t->method.dt)},
               s->time);
    if (!taken) return;
    /* Two levels cannot tell what the errors were, only that they are within the tolerance. */
    const double most = fmax(t->method.tolerance, DBL_EPSILON) * (1 + 4 * DBL_EPSILON);
    if (!(r->current_error >= 0 && r->current_error <= most && r->velocity_error >= 0 &&
          r->velocity_error <= most))
        note(t, ASPECT_STEP_REPORT, INFINITY,
             phrase_of("the solve's errors are %g and %g; expected 0 to %g", r->current_error,
                       r->velocity_error, most)
                 .text);
}

static void judge_equations(const trial_run *t, const step_findings *found,
                            const time_level *level) {
    for (equation e = 0; e < EQUATIONS; e++) {
        const double ratio = misfit_ratio(&found->equations[e]);
        const aspect which = (aspect)(ASPECT_EQUATIONS + e);
        if (t->free_fields &&
            (e == EQUATION_GAUGE || e == EQUATION_GAUSS || e == EQUATION_TOTAL_ENERGY))
            continue;
        if (is_new_worst(t, which, ratio))
            note(t, which, ratio, misfit_describe(e, &found->equations[e], &t->method, level).text);
    }
}

static void judge_read_back(const trial_run *t, const time_level *level) {
    const time_level *given = &t->problem->start;
    const double rounding = ROUNDOFF_LIMIT * DBL_EPSILON;
    for (size_t i = 0; i < given->count; i++) {
        const level_particle *p = &given->particles[i], *back = &level->particles[i];
        bool same = p->q == back->q && p->m == back->m;
        for (int a = 0; a < 3; a++) {
            const double length = t->method.length[a];
            same = same && p->v[a] == back->v[a] && back->x[a] >= -length / 2 &&
                   back->x[a] < length / 2 &&
                   fabs(remainder(p->x[a] - back->x[a], length)) <=
                       rounding * (length + fabs(p->x[a]));
        }
        if (!same)
            note(t, ASPECT_START, INFINITY,
                 phrase_of("particle %zu does not read back as it was given", i).text);
    }
    /* A transform and its inverse each round a value a few times in each of their stages. */
    const double round_trip = rounding + 8 * DBL_EPSILON * log2((double)level->nodes);
    for (level_field f = 0; given->nodes && f < LEVEL_FIELDS; f++) {
        const size_t count = level_components(f) * given->nodes;
        double size = 0;
        for (size_t i = 0; i < count; i++) size = fmax(size, fabs(given->field[f][i]));
        for (size_t i = 0; i < count; i++)
            note_value(t, ASPECT_START, field_names[f],
                       (estimate){given->field[f][i], round_trip * size}, level->field[f][i]);
    }
}

static bool judge_start(trial_run *t, const time_level *level) {
    const bool has_fields = t->problem->start.nodes > 0;
    step_findings found;
    misfit deposited = {0};
    if (!examine_level(&t->method, level, has_fields ? NULL : &deposited, &found)) return false;
    t->free_fields = has_fields && !(misfit_ratio(&found.equations[EQUATION_GAUGE]) <= 1 &&
                                     misfit_ratio(&found.equations[EQUATION_GAUSS]) <= 1);
    judge_read_back(t, level);
    note(t, ASPECT_START, misfit_ratio(&deposited),
         phrase_of("%s on %s%s",
                   deposited.component == LEVEL_PHI ? "Poisson's equation for phi"
                                                    : field_names[deposited.component],
                   node_name(&t->method, deposited.item).text,
                   expected_and_actual(deposited.expected, deposited.actual).text)
             .text);
    judge_equations(t, &found, level);
    judge_reports(t, &found);
    return true;
}

static bool judge_step(const trial_run *t, const level_pair *levels, oc_error *error) {
    double *e = simulation_field(&t->sim, OC_FIELD_E, error),
           *b = simulation_field(&t->sim, OC_FIELD_B, error);
    step_findings found;
    const bool examined =
        e && b &&
        examine_step(&t->method, &levels->before, &levels->after, &(given_fields){e, b}, &found);
    free(e);
    free(b);
    if (!examined) return false;
    const misfit *read = &found.e_and_b;
    judge_equations(t, &found, &levels->after);
    note(t, ASPECT_E_AND_B, misfit_ratio(read),
         phrase_of("%c%c on %s%s", "EB"[read->component / 3], "xyz"[read->component % 3],
                   node_name(&t->method, read->item).text,
                   expected_and_actual(read->expected, read->actual).text)
             .text);
    judge_reports(t, &found);
    return true;
}

static bool run_and_judge(trial_run *t, level_pair *levels, oc_error *failure, oc_error *error) {
    if (!simulation_level(&t->sim, &levels->after, error) || !judge_start(t, &levels->after))
        return false;
    /* From a wrong start, such as masses mixed up, a step tells nothing and may take very long. */
    if (aspect_fails(&t->out->worst[ASPECT_START])) return true;
    while (t->sim.steps_taken < t->problem->settings.n_steps && simulation_step(&t->sim, failure)) {
        level_free(&levels->before);
        levels->before = levels->after;
        if (!simulation_level(&t->sim, &levels->after, error) || !judge_step(t, levels, error))
            return false;
    }
    return true;
}

bool judge_scenario(const scenario *problem, const subject *tested, judgement *out,
                    level_pair *last, oc_error *error) {
    trial_run t = {.problem = problem, .method = deck_method(&problem->settings), .out = out};
    subject threaded = *tested;
    level_pair levels = {{0}, {0}};
    oc_error failure = {0};
    *out = (judgement){0};
    threaded.threads = problem->threads;
    threaded.every_thread_works = true;
    const bool started =
        simulation_start(&t.sim, &problem->settings, &problem->start, &threaded, &failure);
    const bool sound =
        started ? run_and_judge(&t, &levels, &failure, error) : failure.status != OC_NO_MEMORY;
    out->refused = started && failure.status && t.method.degree == 1;
    t.sim.steps_taken += started;
    if (failure.status && !out->refused) note(&t, ASPECT_SOLVED, INFINITY, failure.message);
    simulation_free(&t.sim);
    if (last) {
        *last = levels;
    } else {
        level_free(&levels.before);
        level_free(&levels.after);
    }
    return sound || out_of_memory(error);
}
