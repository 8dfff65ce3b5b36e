/* The driver `step`. On random problems, every step of the solver must satisfy every equation of
 * the method, and every diagnostic that it reports must be right. */
#include "decks/deck_file.h"
#include "decks/initial.h"
#include "decks/state_files.h"
#include "drivers/step/problem_shrink.h"
#include "drivers/step/standard_problems.h"
#include "harness/experiments/plasma_problem.h"
#include "harness/experiments/saved_problem.h"
#include "harness/judge/judge.h"
#include "harness/processes/driver.h"
#include "harness/processes/watchdog.h"
#include "io/terminal.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    finding worst[ASPECTS];
    bool unsolved; /* a solve did not converge at degree 1, where there may be no solution */
} judgement;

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

/* Whether a solve failed only by running out of sweeps. One that diverged, ran out of range or has
 * a NaN for an error did not. */
static bool ran_out_of_sweeps(const oc_error *failure) {
    return strstr(failure->message, "did not converge") && !strstr(failure->message, "nan,");
}

/* Runs a problem on the solver, and has the judge examine its start and every step. If `last` is
 * not NULL, it gets the last step that was taken, and the caller frees both levels. Returns false
 * only when memory runs out. */
static bool judge_problem(const plasma_problem *problem, const tested_code *tested, judgement *out,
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

enum { USUAL_PROBLEMS = 42 };

_Static_assert((int)ASPECTS <= (int)MAX_PROPERTIES, "each aspect is a property");

typedef struct {
    search base;
    property aspects[ASPECTS];
    plasma_problem slot[SLOTS];
    problem_shrinker shrinker;
    size_t problems, unsolved;
} problem_search;

static size_t random_problem_count(const driver_run *run) {
    return run->trials ? (size_t)run->trials : USUAL_PROBLEMS;
}

/* The number of random problems at this degree. The highest degree has one more, the large
 * problem. */
static size_t drawn_problem_count(const driver_run *run) {
    return random_problem_count(run) + (run->tested->degrees >> (run->degree + 1) == 0);
}

/* Draws problem number `index`. The problems of a degree must be drawn in order. The caller frees
 * each, even after a failure. */
static bool draw_problem(const driver_run *run, size_t index, gsl_rng *random,
                         plasma_problem *out) {
    oc_error *error = &run->results->error;
    if (index >= drawn_problem_count(run))
        return standard_problem_draw(out, index - drawn_problem_count(run), run->degree, random,
                                     error);
    if (index >= random_problem_count(run))
        return large_problem_draw(out, run->degree, random, error);
    const problem_plan plan = problem_plan_draw(random, run->degree, index);
    if (!plasma_problem_draw(out, &plan, random, error)) return false;
    plasma_problem_vary_solve(out, run->tested, random);
    return true;
}

/* Saves a failing problem, and the two levels of the step that fails. */
static void save(search *s, size_t which, const char *stem, check *failed) {
    driver_run *run = s->run;
    const plasma_problem *problem = &((problem_search *)s)->slot[which];
    oc_error *error = &run->results->error;
    const file_path folder = save_problem(run, &problem->settings, &problem->start, stem, failed);
    const deck *settings = &problem->settings;
    judgement again;
    level_pair last;
    if (judge_problem(problem, run->tested, &again, &last, error) && which != ASPECT_SOLVED &&
        last.before.nodes &&
        state_write(path_join(folder.text, "before").text, settings, &last.before,
                    (state_extras){0}, error) &&
        state_write(path_join(folder.text, "after").text, settings, &last.after, (state_extras){0},
                    error))
        APPEND(failed->detail, "\nthe states `before` and `after` that step lie beside the deck");
    level_free(&last.before);
    level_free(&last.after);
}

/* Saves the problem on which the driver's process ended. It was lost with that process, and is
 * drawn again. */
static void save_fatal_problem(driver_run *run, size_t fatal, check *failed) {
    gsl_rng *random = driver_random(run);
    for (size_t index = 0; random && index <= fatal; index++) {
        plasma_problem problem;
        if (draw_problem(run, index, random, &problem) && index == fatal)
            save_problem(run, &problem.settings, &problem.start, "abnormal_end", failed);
        plasma_problem_free(&problem);
    }
    gsl_rng_free(random);
}

/* The aspects whose columns come last in the table. They are out of order so that the other columns
 * keep their released places. */
static const aspect last_columns[] = {ASPECT_LAWS, ASPECT_CARRIED,
                                      ASPECT_EQUATIONS + (int)EQUATION_CURRENT};

static aspect aspect_in_column(size_t column) {
    for (aspect a = 0; a < ASPECTS; a++) {
        bool comes_last = false;
        for (size_t i = 0; i < COUNT_OF(last_columns); i++) comes_last |= a == last_columns[i];
        if (!comes_last && column-- == 0) return a;
    }
    return last_columns[column];
}

static table_writer *open_table(driver_run *run) {
    fixed_string header = {"degree,problems"};
    for (size_t c = 0; c < ASPECTS; c++)
        APPEND(header.text, ",%s_of_limit", aspect_column(aspect_in_column(c)));
    APPEND(header.text, ",set_problems");
    return driver_table(run, "problems", header.text);
}

static void add_row(const driver_run *run, const search *found, table_writer *out) {
    TABLE_ADD(out, run->degree, (double)drawn_problem_count(run));
    for (size_t c = 0; c < ASPECTS; c++) TABLE_ADD(out, found->worst[aspect_in_column(c)].error);
    TABLE_ADD(out, (double)standard_problem_count(run->tested));
}

static void examine(search *s, unsigned wanted, finding *found) {
    problem_search *own = (problem_search *)s;
    judgement judged;
    if (!judge_problem(&own->slot[CANDIDATE], s->run->tested, &judged, NULL,
                       &s->run->results->error))
        return;
    memcpy(found, judged.worst, sizeof judged.worst);
    if (wanted != ALL_PROPERTIES) return; /* it is being shrunk */
    own->problems++;
    own->unsolved += judged.unsolved;
}

/* Copies a problem between the search's slots. A failing problem is cut off after the step that
 * fails. */
static void copy(search *s, size_t to_slot, size_t from_slot) {
    plasma_problem *slot = ((problem_search *)s)->slot;
    plasma_problem_free(&slot[to_slot]);
    plasma_problem_copy(&slot[to_slot], &slot[from_slot], &s->run->results->error);
    if (to_slot != CANDIDATE) slot[to_slot].settings.n_steps = s->worst[to_slot].step;
}

/* Shrinks a failing problem. If the failure is an unsolved step, only particles are dropped, since
 * any other change may give a step that no sound solver could take. */
static void simplify(search *s, size_t which) {
    problem_search *own = (problem_search *)s;
    own->shrinker = (problem_shrinker){.search = s,
                                       .candidate = &own->slot[CANDIDATE],
                                       .best = &own->slot[which],
                                       .work_done = own->shrinker.work_done};
    problem_simplify(&own->shrinker, which == ASPECT_SOLVED);
}

static fixed_string describe(search *s, size_t which) {
    const bool names_step = which == ASPECT_SOLVED || which == ASPECT_LAWS;
    return formatted(
        "%s%s\ninput: %s", names_step ? "" : formatted("step %ld, ", s->worst[which].step).text,
        s->worst[which].where, plasma_problem_describe(&((problem_search *)s)->slot[which]).text);
}

static void begin(problem_search *s, driver_run *run) {
    static const search_methods methods = {.examine = examine,
                                           .copy = copy,
                                           .simplify = simplify,
                                           .describe = describe,
                                           .save = save,
                                           .first_failure_counts = true};
    *s = (problem_search){
        .base = {.methods = &methods, .run = run, .properties = s->aspects, .count = ASPECTS}};
    for (aspect a = 0; a < ASPECTS; a++)
        s->aspects[a] = (property){
            .name = aspect_name(a), .column = aspect_column(a), .holds = WITHIN_ALLOWANCE};
}

static void free_problems(problem_search *s) {
    for (size_t slot = 0; slot < SLOTS; slot++) plasma_problem_free(&s->slot[slot]);
}

static void search_degree(problem_search *s, driver_run *run, table_writer *out) {
    const size_t count = drawn_problem_count(run) + standard_problem_count(run->tested);
    gsl_rng *random = driver_random(run);
    progress_bar bar = progress_begin(run->show_progress ? run->name : NULL, (double)count);
    begin(s, run);
    for (size_t index = 0; random && index < count && !(s->base.has_failed && run->stop_at_failure);
         index++) {
        if (draw_problem(run, index, random, &s->slot[CANDIDATE])) {
            child_own_record()->problem = index + 1;
            search_try(&s->base, ALL_PROPERTIES);
            child_own_record()->problem = 0;
        }
        plasma_problem_free(&s->slot[CANDIDATE]);
        progress_update(&bar, (double)index + 1);
    }
    progress_end(&bar);
    gsl_rng_free(random);
    add_row(run, &s->base, out);
    search_judge(&s->base);
    if (run->degree == 1)
        check_at_most(run, (double)s->unsolved / (double)s->problems, UNSOLVED_FRACTION,
                      "share of the problems with no solution found");
    free_problems(s);
}

/* Runs a saved deck. A deck does not name the number of threads, so it is tried with one and with
 * several. */
static void replay(problem_search *s, driver_run *run) {
    plasma_problem *problem = &s->slot[CANDIDATE];
    oc_error *error = &run->results->error;
    watchdog_watch_solver(false); /* a deck may be of any size */
    begin(s, run);
    if (deck_load(run->replay_deck, (deck_overrides){0}, &problem->settings, error) &&
        tested_code_can_run(run->tested, &problem->settings, error) &&
        initial_level(&problem->settings, &problem->start, error)) {
        run->degree = (int)problem->settings.degree;
        for (problem->threads = 1; problem->threads <= 3; problem->threads += 2)
            search_try(&s->base, ALL_PROPERTIES);
        search_judge(&s->base);
        check_at_most(run, (double)s->unsolved, 0, "runs with no solution found");
    }
    free_problems(s);
}

static void run_degrees(driver_run *run) {
    problem_search *s = calloc(1, sizeof *s);
    if (!s) {
        out_of_memory(&run->results->error);
        return;
    }
    table_writer *out = open_table(run);
    remark_stand_in(run);
    can_use_threads(run, "the problems on several threads");
    if (run->replay_deck) replay(s, run);
    while (!run->replay_deck && next_degree(run)) search_degree(s, run, out);
    table_writer_close(out);
    free(s);
}

const driver step_driver = {.name = "step",
                            .summary = "whole steps satisfy every equation of the method",
                            .cost = COST_LONGER,
                            .run = run_degrees,
                            .replays = REPLAYS_DECKS,
                            .save_fatal_problem = save_fatal_problem,
                            .report_items = {(const report_item[]){
                                {"problems", AS_TABLE,
                                 "The largest error in any random problem, as a fraction of what "
                                 "rounding and the solver's tolerance allow."},
                                {0}}}};
