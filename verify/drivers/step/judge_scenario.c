#include "drivers/step/judge_scenario.h"

#include <string.h>

static bool step_to_end(const plasma_problem *problem, simulation *sim, law_watch *laws,
                        step_judge *judge, oc_error *failure) {
    const method_settings method = deck_method(&problem->settings);
    if (!laws_begin(laws, sim, &method, &problem->start, failure) ||
        !judge_begin(judge, sim, laws, &problem->start, failure))
        return false;
    /* From a wrong start, such as masses mixed up, a step tells nothing and may take very long. */
    if (aspect_fails(&judge->worst[ASPECT_START])) return true;
    while (sim->steps_taken < problem->settings.n_steps) {
        const bool is_last = sim->steps_taken + 1 == problem->settings.n_steps;
        if (!simulation_step(sim, failure) || !laws_note_step(laws, is_last, failure) ||
            !judge_step(judge, true, failure))
            return false;
    }
    return true;
}

/* And not one that diverged, ran out of range, or has a NaN for an error. */
static bool ran_out_of_sweeps(const oc_error *failure) {
    return strstr(failure->message, "did not converge") && !strstr(failure->message, "nan,");
}

bool judge_problem(const plasma_problem *problem, const tested_code *tested, judgement *out,
                   level_pair *last, oc_error *error) {
    simulation sim;
    law_watch laws;
    step_judge judge = {0};
    oc_error failure = {0};
    const bool started = simulation_start(
        &sim, &problem->settings, tested,
        (run_overrides){.threads = problem->threads, .start = &problem->start}, &failure);
    const bool finished = started && step_to_end(problem, &sim, &laws, &judge, &failure);
    memcpy(out->worst, judge.worst, sizeof out->worst);
    out->unsolved = !finished && problem->settings.degree == 1 && ran_out_of_sweeps(&failure);
    if (!finished && !out->unsolved) {
        out->worst[ASPECT_SOLVED] = finding_in_words(INFINITY, failure.message);
        out->worst[ASPECT_SOLVED].step = sim.steps_taken + started;
    }
    simulation_free(&sim);
    if (last)
        *last = judge.levels;
    else
        judge_free(&judge);
    if (failure.status == OC_NO_MEMORY) *error = failure;
    return failure.status != OC_NO_MEMORY;
}
