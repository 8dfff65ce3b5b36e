/* On random problems, every step of the solver satisfies every equation of the method, and every
 * diagnostic that it reports is right. */
#include "decks/deck_file.h"
#include "decks/deck_keys.h"
#include "decks/initial.h"
#include "decks/state_files.h"
#include "drivers/step/scenario_shrink.h"
#include "drivers/step/set_problems.h"
#include "harness/processes/driver.h"
#include "io/terminal.h"

#include <stdlib.h>

enum { USUAL_PROBLEMS = 42 };

typedef struct {
    finding worst[ASPECTS];
    scenario failing[ASPECTS]; /* the first problem on which each aspect failed */
    size_t problems, unsolved;
} search;

static void try_problem(driver_run *run, const scenario *problem, search *found) {
    judgement judged;
    if (!judge_scenario(problem, run->tested, &judged, NULL, &run->results->error)) return;
    found->problems++;
    found->unsolved += judged.unsolved;
    for (aspect a = 0; a < ASPECTS; a++) {
        if (aspect_fails(&found->worst[a]) || judged.worst[a].error <= found->worst[a].error)
            continue;
        found->worst[a] = judged.worst[a];
        if (!aspect_fails(&found->worst[a])) continue;
        if (run->stop_at_failure)
            check_at_most(run, found->worst[a].error, 1, "%s", aspect_name(a));
        scenario_copy(&found->failing[a], problem, &run->results->error);
    }
}

static size_t random_problem_count(const driver_run *run) {
    return run->trials ? (size_t)run->trials : USUAL_PROBLEMS;
}

/* The highest degree has the large problem too. */
static size_t drawn_problem_count(const driver_run *run) {
    return random_problem_count(run) + (run->tested->degrees >> (run->degree + 1) == 0);
}

/* The problems of a degree must be drawn in order. Free each in any case. */
static bool draw_problem(const driver_run *run, size_t index, gsl_rng *random, scenario *out) {
    oc_error *error = &run->results->error;
    if (index >= drawn_problem_count(run))
        return set_problem_draw(out, index - drawn_problem_count(run), run->degree, random, error);
    if (index >= random_problem_count(run))
        return large_problem_draw(out, run->degree, random, error);
    const scenario_plan plan = scenario_plan_draw(random, run->degree, index);
    if (!scenario_draw(out, &plan, random, error)) return false;
    scenario_vary_solve(out, run->tested, random);
    return true;
}

static void search_degree(driver_run *run, search *found) {
    const size_t count = drawn_problem_count(run) + set_problem_count(run->tested);
    gsl_rng *random = driver_random(run);
    progress_bar bar = progress_begin(run->show_progress ? run->name : NULL, (double)count);
    for (size_t index = 0; random && index < count; index++) {
        scenario problem;
        if (draw_problem(run, index, random, &problem)) {
            child_own_record()->problem = index + 1;
            try_problem(run, &problem, found);
            child_own_record()->problem = 0;
        }
        scenario_free(&problem);
        progress_update(&bar, (double)index + 1);
    }
    progress_end(&bar);
    gsl_rng_free(random);
}

/* A folder with a deck and the state that it starts from. Returns the folder. */
static file_path save_problem(driver_run *run, const scenario *problem, const char *stem,
                              check *failed) {
    oc_error *error = &run->results->error;
    const file_path name = path_format("degree%d_%s", run->degree, stem),
                    folder = path_join(run->folder, name.text);
    const bool has_fields = problem->start.nodes > 0;
    deck settings = problem->settings;
    deck_key_set(deck_key_find("test_case", error), has_fields ? "state" : "particles", &settings,
                 error);
    *(has_fields ? &settings.state_folder : &settings.particle_file) =
        path_format(has_fields ? "start" : "start/particles.csv");
    if (state_write(path_join(folder.text, "start").text, &settings, &problem->start,
                    (state_extras){0}, error) &&
        deck_save(&settings, failed->name, path_join(folder.text, "problem.deck").text, error))
        APPEND(failed->replay_file, "%s/problem.deck", name.text);
    return folder;
}

/* The problem, and the two levels of the step that fails. */
static void save_failure(driver_run *run, const scenario *problem, aspect which, check *failed) {
    oc_error *error = &run->results->error;
    const file_path folder = save_problem(run, problem, aspect_column(which), failed);
    const deck *settings = &problem->settings;
    judgement again;
    level_pair last;
    if (judge_scenario(problem, run->tested, &again, &last, error) && which != ASPECT_SOLVED &&
        last.before.nodes &&
        state_write(path_join(folder.text, "before").text, settings, &last.before,
                    (state_extras){0}, error) &&
        state_write(path_join(folder.text, "after").text, settings, &last.after, (state_extras){0},
                    error))
        APPEND(failed->detail, "\nthe states `before` and `after` that step lie beside the deck");
    level_free(&last.before);
    level_free(&last.after);
}

/* The problem went with the process, and is drawn again. */
static void save_fatal_problem(driver_run *run, size_t fatal, check *failed) {
    gsl_rng *random = driver_random(run);
    for (size_t index = 0; random && index <= fatal; index++) {
        scenario problem;
        if (draw_problem(run, index, random, &problem) && index == fatal)
            save_problem(run, &problem, "abnormal_end", failed);
        scenario_free(&problem);
    }
    gsl_rng_free(random);
}

/* A table keeps its order of columns, in which these come last. */
static const aspect last_columns[] = {ASPECT_LAWS, ASPECT_CARRIED,
                                      ASPECT_EQUATIONS + EQUATION_CURRENT};

static aspect aspect_in_column(size_t column) {
    for (aspect a = 0; a < ASPECTS; a++) {
        bool comes_last = false;
        for (size_t i = 0; i < COUNT_OF(last_columns); i++) comes_last |= a == last_columns[i];
        if (!comes_last && column-- == 0) return a;
    }
    return last_columns[column];
}

static table *open_table(driver_run *run) {
    phrase header = {"degree,problems"};
    for (size_t c = 0; c < ASPECTS; c++)
        APPEND(header.text, ",%s_of_limit", aspect_column(aspect_in_column(c)));
    APPEND(header.text, ",set_problems");
    return driver_table(run, "problems", header.text);
}

static void add_row(const driver_run *run, const search *found, table *out) {
    TABLE_ADD(out, run->degree, (double)drawn_problem_count(run));
    for (size_t c = 0; c < ASPECTS; c++) TABLE_ADD(out, found->worst[aspect_in_column(c)].error);
    TABLE_ADD(out, (double)set_problem_count(run->tested));
}

static void describe_failure(check *failed, aspect which, const finding *found,
                             const scenario *problem) {
    const bool names_step = which == ASPECT_SOLVED || which == ASPECT_LAWS;
    snprintf(failed->detail, sizeof failed->detail, "%.32s%s\ninput: %.512s",
             names_step ? "" : phrase_of("step %ld, ", found->step).text, found->where,
             scenario_describe(problem).text);
}

/* Only the first aspect to fail is shrunk and saved, as the others mostly follow from it. */
static void report(driver_run *run, search *found) {
    bool saves = run->folder != NULL;
    for (aspect a = 0; a < ASPECTS; a++) {
        finding *worst = &found->worst[a];
        check *made = check_at_most(run, worst->error, 1, "%s", aspect_name(a));
        if (made->verdict == VERDICT_PASS || !found->failing[a].start.particles) continue;
        describe_failure(made, a, worst,
                         &found->failing[a]); /* in case shrinking ends in a crash */
        if (saves) scenario_shrink(&found->failing[a], run->tested, a, worst);
        describe_failure(made, a, worst, &found->failing[a]);
        if (saves) save_failure(run, &found->failing[a], a, made);
        saves = false;
        scenario_free(&found->failing[a]);
    }
    if (run->degree == 1 && !run->replay_deck)
        check_at_most(run, (double)found->unsolved / (double)found->problems, UNSOLVED_SHARE,
                      "share of the problems with no solution found");
}

/* A deck does not name the threads, so it is tried with one and with several. */
static void replay(driver_run *run, search *found) {
    scenario problem = {0};
    oc_error *error = &run->results->error;
    if (deck_load(run->replay_deck, (deck_overrides){0}, &problem.settings, error) &&
        subject_can_run(run->tested, &problem.settings, error) &&
        initial_level(&problem.settings, &problem.start, error)) {
        run->degree = (int)problem.settings.degree;
        for (problem.threads = 1; problem.threads <= 3; problem.threads += 2)
            try_problem(run, &problem, found);
        report(run, found);
        check_at_most(run, (double)found->unsolved, 0, "runs with no solution found");
    }
    scenario_free(&problem);
}

static void run_degrees(driver_run *run) {
    search *found = calloc(1, sizeof *found);
    if (!found) {
        out_of_memory(&run->results->error);
        return;
    }
    table *out = open_table(run);
    remark_stand_in(run);
    can_use_threads(run, "the problems on several threads");
    if (run->replay_deck) replay(run, found);
    while (!run->replay_deck && next_degree(run)) {
        *found = (search){0};
        search_degree(run, found);
        add_row(run, found, out);
        report(run, found);
    }
    table_close(out);
    free(found);
}

const driver step_driver = {
    .name = "step",
    .summary = "whole steps satisfy every equation of the method",
    .cost = COST_LONGER,
    .run = run_degrees,
    .replays_decks = true,
    .save_fatal_problem = save_fatal_problem,
    .exhibits = (const exhibit[]){{"problems", AS_TABLE,
                                   "The largest error in any random problem, as a fraction of what "
                                   "rounding and the solver's tolerance allow."},
                                  {0}}};
