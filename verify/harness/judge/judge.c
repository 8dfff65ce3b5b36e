#include "harness/judge/judge.h"

#include "decks/memory.h"
#include "harness/judge/carried.h"
#include "harness/judge/equation_names.h"
#include "oracles/level_view.h"
#include "oracles/wrong_forms.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static const equation_name others[ASPECTS] = {
    [ASPECT_START] = {"start", "the start is the one given", NULL},
    [ASPECT_SOLVED] = {"solved", "the solver takes the step", NULL},
    [ASPECT_LAWS] = {"laws", "the run finds that its laws hold", NULL},
    [ASPECT_CARRIED] = {"carried", "cell numbers and sorted order", NULL},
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

/* Whether `ratio` should replace an aspect's worst finding. The first step that fails is kept, as
 * later steps only inherit its failure. */
static bool is_new_worst(const step_judge *judge, aspect which, double ratio) {
    const finding *worst = &judge->worst[which];
    return !(ratio <= worst->error) &&
           !(aspect_fails(worst) && (worst->step < judge->sim->steps_taken || isnan(worst->error)));
}

static void note(step_judge *judge, aspect which, double ratio, const char *where) {
    if (!is_new_worst(judge, which, ratio)) return;
    judge->worst[which] = finding_in_words(ratio, where);
    judge->worst[which].step = judge->sim->steps_taken;
}

static void note_value(step_judge *judge, aspect which, const char *name, estimate expected,
                       double actual) {
    const double ratio =
        actual == expected.value ? 0 : fabs(actual - expected.value) / expected.within;
    if (is_new_worst(judge, which, ratio))
        note(judge, which, ratio,
             formatted("%s%s", name, expected_and_actual(expected.value, actual).text).text);
}

/* Compares the solver's diagnostics with the oracle's. A failure names the column that `run`
 * writes. */
static void judge_reports(step_judge *judge, const step_findings *found) {
    const oc_state_report *s = judge->sim->state;
    const oc_step_report *r = judge->sim->step;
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
    const long taken = judge->sim->steps_taken;
    for (int i = 0; i < (taken ? DIAGNOSTICS : LEVEL_DIAGNOSTICS); i++)
        note_value(judge, i < LEVEL_DIAGNOSTICS ? ASPECT_LEVEL_REPORT : ASPECT_STEP_REPORT,
                   reported[i].name, found->diagnostics[i], reported[i].value);
    const double time = judge->first_time + (double)taken * judge->laws->method.dt;
    note_value(judge, ASPECT_LEVEL_REPORT, "step",
               (estimate){.value = (double)(judge->first_step + taken), .within = 0.5},
               (double)s->step);
    note_value(judge, ASPECT_LEVEL_REPORT, "time",
               (estimate){.value = time,
                          .within = 8 * DBL_EPSILON *
                                    (fabs(time) + (double)s->step * judge->laws->method.dt)},
               s->time);
    if (!taken) return;
    /* Two levels cannot tell what the errors were, only that they are within the tolerance. */
    const double most = fmax(judge->laws->method.tolerance, DBL_EPSILON) * (1 + 4 * DBL_EPSILON);
    if (!(r->current_error >= 0 && r->current_error <= most && r->velocity_error >= 0 &&
          r->velocity_error <= most))
        note(judge, ASPECT_STEP_REPORT, INFINITY,
             formatted("the solve's errors are %g and %g; expected 0 to %g", r->current_error,
                       r->velocity_error, most)
                 .text);
}

static void judge_equations(step_judge *judge, const step_findings *found) {
    for (equation e = 0; e < EQUATIONS; e++) {
        const double ratio = residual_over_limit(&found->equations[e]);
        const aspect which = (aspect)(ASPECT_EQUATIONS + (int)e);
        if (judge->laws->starts_broken &&
            (e == EQUATION_GAUGE || e == EQUATION_GAUSS || e == EQUATION_TOTAL_ENERGY))
            continue;
        if (is_new_worst(judge, which, ratio))
            note(judge, which, ratio,
                 residual_describe(e, &found->equations[e], &judge->laws->method,
                                   &judge->levels.after)
                     .text);
    }
}

static void judge_read_back(step_judge *judge, const time_level *given) {
    const time_level *level = &judge->levels.after;
    const double rounding = ROUNDOFF_LIMIT * DBL_EPSILON;
    for (size_t i = 0; i < given->count; i++) {
        const level_particle *p = &given->particles[i], *back = &level->particles[i];
        bool same = p->q == back->q && p->m == back->m;
        for (int a = 0; a < 3; a++) {
            const double length = judge->laws->method.length[a];
            same = same && p->v[a] == back->v[a] && back->x[a] >= -length / 2 &&
                   back->x[a] < length / 2 &&
                   fabs(remainder(p->x[a] - back->x[a], length)) <=
                       rounding * (length + fabs(p->x[a]));
        }
        if (!same)
            note(judge, ASPECT_START, INFINITY,
                 formatted("particle %zu does not read back as it was given", i).text);
    }
    /* A transform and its inverse each round a value a few times in each of their stages. */
    const double round_trip = rounding + 8 * DBL_EPSILON * log2((double)level->nodes);
    for (level_field f = 0; given->nodes && f < LEVEL_FIELDS; f++) {
        const size_t count = level_components(f) * given->nodes;
        double size = 0;
        for (size_t i = 0; i < count; i++) size = fmax(size, fabs(given->field[f][i]));
        if (f == LEVEL_RHO) size += gross_charge_density(&judge->laws->method, given);
        for (size_t i = 0; i < count; i++)
            note_value(judge, ASPECT_START, field_names[f],
                       (estimate){.value = given->field[f][i], .within = round_trip * size},
                       level->field[f][i]);
    }
}

static void judge_start_field(step_judge *judge, const equation_residual *found) {
    note(judge, ASPECT_START, residual_over_limit(found),
         start_describe(found, &judge->laws->method).text);
}

/* Judges the conservation laws, and the state that the solver carries between steps. These cost
 * little, so every level gets them. */
static void judge_laws_and_carried_state(step_judge *judge) {
    for (law which = 0; which < LAWS; which++) {
        const double ratio = law_ratio(&judge->laws->of[which]);
        if (is_new_worst(judge, ASPECT_LAWS, ratio))
            note(judge, ASPECT_LAWS, ratio, law_describe(judge->laws, which).text);
    }
    const fixed_string fault = carried_state_fault(judge->sim->solver);
    if (*fault.text) note(judge, ASPECT_CARRIED, INFINITY, fault.text);
}

bool judge_begin(step_judge *judge, const simulation *sim, const law_watch *laws,
                 const time_level *start, oc_error *error) {
    *judge = (step_judge){
        .sim = sim, .laws = laws, .first_step = start->step, .first_time = start->time};
    step_findings found;
    start_findings as_start = {0};
    if (!simulation_level(sim, &judge->levels.after, error) ||
        !examine_level(&laws->method, &judge->levels.after, start->nodes ? NULL : &as_start,
                       &found))
        return oracle_failed(laws->method.n, error);
    judge_read_back(judge, start);
    judge_start_field(judge, &as_start.charge);
    judge_start_field(judge, &as_start.potentials);
    judge_equations(judge, &found);
    judge_laws_and_carried_state(judge);
    judge_reports(judge, &found);
    return true;
}

static bool examine(step_judge *judge, oc_error *error) {
    const level_pair *levels = &judge->levels;
    double *e = simulation_field(judge->sim, OC_FIELD_E, error),
           *b = simulation_field(judge->sim, OC_FIELD_B, error);
    step_findings found;
    const bool examined =
        e && b &&
        examine_step(&judge->laws->method, &levels->before, &levels->after,
                     (step_extras){.e = e, .b = b, .wrong_forms = judge->finds_coverage}, &found);
    free(e);
    free(b);
    if (!examined) return oracle_failed(judge->laws->method.n, error);
    judge->steps_examined++;
    if (judge->finds_coverage)
        coverage_add(&judge->seen, &judge->laws->method, &levels->after, &found);
    const equation_residual *read = &found.e_and_b;
    judge_equations(judge, &found);
    note(judge, ASPECT_E_AND_B, residual_over_limit(read),
         formatted("%c%c on %s%s", "EB"[read->component / 3], "xyz"[read->component % 3],
                   node_name(&judge->laws->method, read->item).text,
                   expected_and_actual(read->expected, read->actual).text)
             .text);
    judge_reports(judge, &found);
    return true;
}

bool judge_step(step_judge *judge, bool chosen, oc_error *error) {
    level_free(&judge->levels.before);
    judge->levels.before = judge->levels.after;
    if (!simulation_level(judge->sim, &judge->levels.after, error)) return false;
    judge_laws_and_carried_state(judge);
    const finding *laws = &judge->worst[ASPECT_LAWS];
    const bool first_break = aspect_fails(laws) && laws->step == judge->sim->steps_taken;
    return !(chosen || first_break) || examine(judge, error);
}

void judge_free(step_judge *judge) {
    level_free(&judge->levels.before);
    level_free(&judge->levels.after);
}

/* The judge holds two levels and a copy of the particles, and on the nodes the oracle's work space
 * as well. */
double judge_bytes(const simulation *sim) {
    const double values_a_node =
        2 * (9 + 11) + 13 + 3 * ORBIT_FORMS + 2 + 6 + (double)sizeof(wavevector) / sizeof(double);
    return (double)sim->particle_count *
               (3 * sizeof(level_particle) + 2 * sizeof(particle_number)) +
           (double)sim->node_count * values_a_node * sizeof(double);
}
