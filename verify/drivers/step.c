/* On random problems, every step of the solver satisfies every equation of the method, and every
 * diagnostic that it reports is right. */
#include "geometry/mesh.h"
#include "io/terminal.h"
#include "launch/driver.h"
#include "runs/scenario_shrink.h"
#include "simulation/deck_file.h"
#include "simulation/deck_keys.h"
#include "simulation/initial.h"
#include "simulation/state_files.h"

#include <stdlib.h>

enum { USUAL_PROBLEMS = 42 };

typedef struct {
    aspect_finding worst[ASPECTS];
    scenario failing[ASPECTS]; /* the first problem on which each aspect failed */
    size_t problems, refused;
} search;

static void try_problem(driver_run *run, const scenario *problem, search *found) {
    judgement judged;
    if (!judge_scenario(problem, run->tested, &judged, NULL, &run->results->error)) return;
    found->problems++;
    found->refused += judged.unsolved;
    for (aspect a = 0; a < ASPECTS; a++) {
        if (aspect_fails(&found->worst[a]) || judged.worst[a].ratio <= found->worst[a].ratio)
            continue;
        found->worst[a] = judged.worst[a];
        if (!aspect_fails(&found->worst[a])) continue;
        if (run->stop_at_failure)
            check_at_most(run, found->worst[a].ratio, 1, "%s", aspect_name(a));
        scenario_copy(&found->failing[a], problem, &run->results->error);
    }
}

/* Tiling, in the symmetry driver, leaves most modes of a large mesh empty. This fills them all. */
static scenario_plan large_plan(int degree) {
    scenario_plan plan = {
        .n = {6, 5, 4}, .degree = degree, .spread = 8 * OC_BATCH + 1, .fields = FIELDS_CONSTRAINED};
    for (int a = 0; oc_node_count(plan.n) < past_every_threshold(); a = (a + 1) % 3)
        plan.n[a] += plan.n[a] % 4 ? plan.n[a] : plan.n[a] / 2;
    return plan;
}

static bool is_highest_degree(const driver_run *run) {
    return run->tested->degrees >> (run->degree + 1) == 0;
}

static void search_degree(driver_run *run, search *found) {
    const size_t count = run->trials ? (size_t)run->trials : USUAL_PROBLEMS;
    gsl_rng *random = driver_random(run);
    progress_bar bar = progress_begin(run->show_progress ? run->name : NULL, (double)count);
    for (size_t index = 0; random && index < count + is_highest_degree(run); index++) {
        const scenario_plan plan = index < count ? scenario_plan_draw(random, run->degree, index)
                                                 : large_plan(run->degree);
        scenario problem;
        if (scenario_draw(&problem, &plan, random, &run->results->error)) {
            if (index < count) {
                scenario_vary_solve(&problem, run->tested, random);
            } else {
                problem.threads = 2;
                problem.settings.n_steps = 1;
                problem.settings.tolerance = 1e-11;
            }
            try_problem(run, &problem, found);
        }
        scenario_free(&problem);
        progress_update(&bar, (double)index + 1);
    }
    progress_end(&bar);
    gsl_rng_free(random);
}

/* A folder with a deck, the state that it starts from, and the two levels of the failing step. */
static void save_problem(driver_run *run, const scenario *problem, aspect which, check *failed) {
    oc_error *error = &run->results->error;
    const file_path name = path_format("degree%d_%s", run->degree, aspect_column(which)),
                    folder = path_join(run->folder, name.text);
    const bool has_fields = problem->start.nodes > 0;
    deck settings = problem->settings;
    deck_key_set(deck_key_find("test_case", error), has_fields ? "state" : "particles", &settings,
                 error);
    *(has_fields ? &settings.state_folder : &settings.particle_file) =
        path_format(has_fields ? "start" : "start/particles.csv");
    judgement again;
    level_pair last;
    if (judge_scenario(problem, run->tested, &again, &last, error) &&
        state_write(path_join(folder.text, "start").text, &settings, &problem->start, NULL, NULL,
                    error) &&
        deck_save(&settings, failed->name, path_join(folder.text, "problem.deck").text, error))
        APPEND(failed->replay_file, "%s/problem.deck", name.text);
    if (which != ASPECT_SOLVED && last.before.nodes &&
        state_write(path_join(folder.text, "before").text, &settings, &last.before, NULL, NULL,
                    error) &&
        state_write(path_join(folder.text, "after").text, &settings, &last.after, NULL, NULL,
                    error))
        APPEND(failed->detail, "\nthe states `before` and `after` that step lie beside the deck");
    level_free(&last.before);
    level_free(&last.after);
}

/* Only the first aspect to fail is shrunk and saved, as the others mostly follow from it. */
static void report(driver_run *run, search *found, table *out) {
    bool saves = run->folder != NULL;
    TABLE_ADD(out, run->degree, (double)found->problems);
    for (aspect a = 0; a < ASPECTS; a++) {
        aspect_finding *worst = &found->worst[a];
        TABLE_ADD(out, worst->ratio);
        check *made = check_at_most(run, worst->ratio, 1, "%s", aspect_name(a));
        if (made->verdict == VERDICT_PASS || !found->failing[a].start.particles) continue;
        if (saves) scenario_shrink(&found->failing[a], run->tested, a, worst);
        APPEND(made->detail, "step %ld, %s\ninput: %s", worst->step, worst->where,
               scenario_describe(&found->failing[a]).text);
        if (saves) save_problem(run, &found->failing[a], a, made);
        saves = false;
        scenario_free(&found->failing[a]);
    }
    /* A solver that refused every problem would have nothing to be judged on. */
    if (run->degree == 1 && found->problems >= USUAL_PROBLEMS)
        check_at_most(run, (double)found->refused / (double)found->problems, 0.5,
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
        report(run, found, NULL);
        check_at_most(run, (double)found->refused, 0, "runs with no solution found");
    }
    scenario_free(&problem);
}

static void run_degrees(driver_run *run) {
    search *found = calloc(1, sizeof *found);
    if (!found) {
        out_of_memory(&run->results->error);
        return;
    }
    phrase header = {"degree,problems"};
    for (aspect a = 0; a < ASPECTS; a++) APPEND(header.text, ",%s_of_limit", aspect_column(a));
    table *out = driver_table(run, "problems", header.text);
    remark_stand_in(run);
    can_use_threads(run, "the problems on several threads");
    if (run->replay_deck) replay(run, found);
    while (!run->replay_deck && next_degree(run)) {
        *found = (search){0};
        search_degree(run, found);
        report(run, found, out);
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
    .exhibits = (const exhibit[]){{"problems", AS_TABLE,
                                   "The largest error in any random problem, as a fraction of what "
                                   "rounding and the solver's tolerance allow."},
                                  {0}}};
