#include "app/commands/commands.h"
#include "app/run/run_check.h"
#include "app/run/run_figures.h"
#include "app/run/run_output.h"
#include "decks/deck_file.h"
#include "decks/deck_keys.h"
#include "decks/laws.h"
#include "decks/scales.h"
#include "io/assignment.h"
#include "io/platform.h"
#include "io/terminal.h"

#include <stdlib.h>

typedef struct {
    const options *given;
    const char *folder;
    deck settings;
    simulation sim;
    law_watch laws;
    bool warned[LAWS];
    bool checks;
    step_judge judge;
    run_files files;
} deck_run;

static void warn_of_broken_laws(deck_run *run) {
    for (law which = 0; which < LAWS; which++) {
        if (!run->laws.of[which].broken || run->warned[which]) continue;
        notice("warning: %s%s", law_describe(&run->laws, which).text,
               run->checks ? "" : ". Run again with --check to find the cause");
        run->warned[which] = true;
    }
}

/* A sentence with the box, the density and the plasma frequency. It shows when a width that was
 * left at its default has made a 1D plasma too thin, which nothing else would show. */
static fixed_string describe_plasma(const deck *settings, const time_level *level) {
    const double *length = settings->length, volume = length[0] * length[1] * length[2];
    double charge = 0, q2_over_m = 0;
    for (const level_particle *p = level->particles; p < level->particles + level->count; p++) {
        charge += fabs(p->q);
        q2_over_m += p->q * (p->q / p->m);
    }
    const double omega = sqrt(q2_over_m / volume / settings->eps0);
    return formatted("In a box of %.4g x %.4g x %.4g, the density of |q| is %.4g and the plasma "
                     "frequency is %.4g; times dt it is %.4g",
                     length[0], length[1], length[2], charge / volume, omega, omega * settings->dt);
}

static bool start(deck_run *run, const tested_code *tested, oc_error *error) {
    const method_settings method = deck_method(&run->settings);
    time_level level;
    const bool started =
        initial_level(&run->settings, &level, error) &&
        simulation_start(&run->sim, &run->settings, tested, (run_overrides){.start = &level},
                         error) &&
        laws_begin(&run->laws, &run->sim, &method, &level, error) &&
        scales_fit(&method, &run->laws.sizes, error) &&
        (!run->checks || (check_fits(&run->sim, error) &&
                          judge_begin(&run->judge, &run->sim, &run->laws, &level, error)));
    run->judge.finds_coverage = true;
    if (started && !run->given->given[OPTION_QUIET]) {
        puts(describe_plasma(&run->settings, &level).text);
        fflush(stdout);
    }
    level_free(&level);
    return started;
}

/* Claims the run's output files. It is called once the run is set up, and touches nothing if a file
 * is in the way. */
static bool take_over_files(deck_run *run, oc_error *error) {
    const bool *given = run->given->given;
    if (interrupt_signal()) {
        fail_with(error, OC_STEP_FAILED,
                  "interrupted before the first step; the earlier results are as they were");
        return false;
    }
    return run_files_claim(&run->files, &run->sim, &run->settings, run->folder, given[OPTION_FORCE],
                           error) &&
           (!given[OPTION_PLOT] || run_figures_may_replace(&run->files, error));
}

static bool take_step(deck_run *run, oc_error *error) {
    const bool is_last = run->sim.steps_taken + 1 == run->settings.n_steps;
    if (!simulation_step(&run->sim, error) || !laws_note_step(&run->laws, is_last, error))
        return false;
    warn_of_broken_laws(run);
    if (!run_files_add_step(&run->files, error)) return false;
    if (!run->checks) return true;
    const bool chosen =
        check_chooses_step(run->sim.steps_taken, run->settings.n_steps, run->given->check_every);
    return judge_step(&run->judge, chosen, error) && !check_is_decided(&run->judge);
}

static bool sets_start_or_length(const char *line) {
    fixed_string copy = formatted("%s", line);
    assignment given;
    oc_error never = {0};
    const deck_key *key = assignment_split(copy.text, false, &given, &never) && given.key
                              ? deck_key_find(given.key, &never)
                              : NULL;
    return key && name_matches(key->names, "test_case* particle_file state_folder n_steps");
}

/* The command as it was given, but from the state and for the steps that are left. */
static fixed_string continuing_command(const deck_run *run, const char *state) {
    const options *given = run->given;
    const fixed_string starts[] = {
        formatted("test_case=state"), formatted("state_folder=%s", assignment_quote(state).text),
        formatted("n_steps=%ld", run->settings.n_steps - run->sim.steps_taken),
        formatted("particle_file=")};
    fixed_string command = given->invocation;
    append_shell_word(&command, path_as_word(given->operands.word[0]).text);
    options_append(&command, given, TAKES(SET) | TAKES(SEED));
    for (size_t i = 0;
         i < given->sets.count + COUNT_OF(starts) - !*run->settings.particle_file.text; i++) {
        if (i < given->sets.count && sets_start_or_length(given->sets.word[i])) continue;
        append_shell_word(&command, "--set");
        append_shell_word(&command, i < given->sets.count ? given->sets.word[i]
                                                          : starts[i - given->sets.count].text);
    }
    return command;
}

/* Saves a state after an interrupt, and prints the command that continues from it. This is how a
 * batch job ends. */
static void save_after_interrupt(deck_run *run, oc_error *error) {
    const long step = run->sim.state->step;
    const file_path state =
        outputs_path(&run->files.folder, run_state_name(&run->files.states, step).text);
    file_path absolute;
    oc_error failure = {0};
    if (run_files_save_state(&run->files, NULL, &failure) && realpath(state.text, absolute.text))
        fail_with(error, OC_STEP_FAILED,
                  "interrupted after step %ld; its state is saved. To continue:\n    %s", step,
                  continuing_command(run, absolute.text).text);
    else
        APPEND(error->message, "\n%s", on_one_line(failure.message).text);
}

static bool step_to_end(deck_run *run, oc_error *error) {
    progress_bar bar = progress_begin(run->given->given[OPTION_QUIET] ? NULL : "run",
                                      (double)run->settings.n_steps);
    warn_of_broken_laws(run);
    bool sound = run_files_begin(&run->files, error);
    while (sound && run->sim.steps_taken < run->settings.n_steps) {
        sound = take_step(run, error);
        progress_update(&bar, (double)run->sim.steps_taken);
    }
    progress_end(&bar);
    if (run->sim.was_interrupted && run->settings.state_every) save_after_interrupt(run, error);
    if (run->checks) check_conclude(&run->judge, &run->files, error);
    return run_files_end(&run->files, error);
}

static void print_summary(const deck_run *run) {
    const simulation *sim = &run->sim;
    const deck *settings = &run->settings;
    print_line("%ld steps of %zu particles at degree %ld, with kernel %s", sim->steps_taken,
               sim->particle_count, settings->degree, sim->kernel_name);
    printf("  largest relative energy drift  %.3g\n", law_drift(&run->laws, LAW_ENERGY));
    printf("  largest Gauss and gauge RMS    %.3g, %.3g relative to their terms\n",
           law_drift(&run->laws, LAW_GAUSS), law_drift(&run->laws, LAW_GAUGE));
    printf("  field solves a step            %.3g on average, %g at most\n", sim->worst.mean_sweeps,
           sim->worst.most_sweeps);
    for (law which = 0; which < LAWS; which++)
        printf("  %-30s %s\n", law_names[which], law_verdict(&run->laws, which).text);
    if (run->checks) check_print_summary(&run->judge);
    print_line("files: %s", run_file_path(&run->files, "*").text);
}

exit_status command_run(options *given, oc_error *error) {
    deck_run run = {.given = given,
                    .folder = given->out ? given->out : ".",
                    .checks = given->given[OPTION_CHECK] || given->check_every};
    const deck *settings = &run.settings;
    kernel_library library;
    tested_code tested;
    exit_status status = EXIT_HOLDS;
    if (!deck_load(given->operands.word[0], (deck_overrides){given->sets.word, given->sets.count},
                   &run.settings, error) ||
        !open_given_kernel(given, &library, &tested, error) ||
        !tested_code_can_run(&tested, settings, error))
        return EXIT_REFUSED;
    if (settings->file_is_blank)
        notice("%s sets no key, so the defaults are used", given->operands.word[0]);
    interrupts_defer();
    if (tested.outside && !continue_in_child(&status, error)) return status;
    if (run.checks) platform_keep_freed_memory(); /* the judge copies each level */
    if (tested_code_load(&tested, error) && start(&run, &tested, error) &&
        take_over_files(&run, error) && step_to_end(&run, error) &&
        (!given->given[OPTION_PLOT] || run_figures_draw(&run.files, error)) &&
        !given->given[OPTION_QUIET])
        print_summary(&run);
    run_files_release(&run.files);
    judge_free(&run.judge);
    simulation_free(&run.sim);
    return EXIT_HOLDS;
}
