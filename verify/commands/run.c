#include "commands/commands.h"
#include "commands/run_check.h"
#include "io/ownership.h"
#include "io/platform.h"
#include "io/terminal.h"
#include "report/plot.h"
#include "simulation/deck_file.h"
#include "simulation/laws.h"
#include "simulation/run_output.h"

#include <string.h>

static const struct {
    const char *name, *script, *csv;
} figures[] = {{"energies", "fig2a", "diagnostics.csv"},
               {"drift", "run_drift", "diagnostics.csv"},
               {"constraints", "run_constraints", "diagnostics.csv"},
               {"phase_space", "run_phase_space", "particle_sample.csv"}};

static bool draw_figures(const deck *settings, const char *folder, oc_error *error) {
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (!plot_draw(figures[i].script, run_output_path(settings, folder, figures[i].csv).text,
                       run_output_path(settings, folder, figures[i].name).text, error))
            return false;
    return true;
}

/* Our figures of an earlier run would pass for this one's, and go. Anyone else's stay, and are in
 * the way only of new ones. With `removes` false, this only looks. */
static bool clear_figures(const options *given, const deck *settings, const char *folder,
                          bool removes, oc_error *error) {
    const overwriting rules = {given->given[OPTION_FORCE],
                               {settings->path.text, settings->particle_file.text}};
    bool clear = true;
    /* Backward, since a PDF may be told by its SVG. */
    for (size_t i = COUNT_OF(figures) * PLOT_FORMATS; clear && i-- > 0;) {
        const file_path path = run_output_path(
            settings, folder,
            phrase_of("%s.%s", figures[i / PLOT_FORMATS].name, plot_formats[i % PLOT_FORMATS])
                .text);
        const bool ours = figure_is_ours(path.text);
        if (ours || given->given[OPTION_PLOT])
            clear = removes ? file_remove(path.text, error)
                            : may_replace(&rules, path.text, ours, error);
    }
    return clear;
}

/* Nothing is touched until the run is set up, and nothing is in its way. */
static bool take_over_files(const options *given, const simulation *sim, const deck *settings,
                            const char *folder, output_lock *lock, oc_error *error) {
    if (interrupt_signal()) {
        oc_fail(error, OC_STEP_FAILED,
                "interrupted before the first step; the earlier results are as they were");
        return false;
    }
    const file_path stem = run_output_path(settings, folder, ""), inside = path_folder(stem.text);
    const char *slash = strrchr(stem.text, '/');
    return folder_create(inside.text, error) &&
           lock_take(lock,
                     path_format("%s/.%slock", inside.text, slash ? slash + 1 : stem.text).text,
                     run_output_path(settings, folder, "*").text, error) &&
           run_may_write(sim, settings, folder, given->given[OPTION_FORCE], error) &&
           clear_figures(given, settings, folder, false, error) &&
           clear_figures(given, settings, folder, true, error);
}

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

/* A width that was left at its default makes a 1D plasma too thin, and nothing else would show it.
 */
static phrase describe_plasma(const deck *settings, const time_level *level) {
    const double *length = settings->length, volume = length[0] * length[1] * length[2];
    double charge = 0, q2_over_m = 0;
    for (const level_particle *p = level->particles; p < level->particles + level->count; p++) {
        charge += fabs(p->q);
        q2_over_m += p->q * (p->q / p->m);
    }
    const double omega = sqrt(q2_over_m / volume / settings->eps0);
    return phrase_of("In a box of %.4g x %.4g x %.4g, the density of |q| is %.4g and the plasma "
                     "frequency is %.4g; times dt it is %.4g",
                     length[0], length[1], length[2], charge / volume, omega, omega * settings->dt);
}

static bool start(deck_run *run, const subject *tested, oc_error *error) {
    const method_settings method = deck_method(&run->settings);
    time_level level;
    const bool started =
        initial_level(&run->settings, &level, error) &&
        simulation_start(&run->sim, &run->settings, &level, tested, error) &&
        laws_begin(&run->laws, &method, &level, run->sim.state, error) &&
        (!run->checks || (check_fits(&run->sim, error) &&
                          judge_begin(&run->judge, &run->sim, &run->laws, &level, error)));
    if (started && !run->given->given[OPTION_QUIET]) {
        puts(describe_plasma(&run->settings, &level).text);
        fflush(stdout);
    }
    level_free(&level);
    return started;
}

static bool take_step(deck_run *run, oc_error *error) {
    if (!simulation_step(&run->sim, error)) return false;
    laws_note_step(&run->laws, run->sim.state, run->sim.step);
    warn_of_broken_laws(run);
    if (!run_files_add_step(&run->files, error)) return false;
    if (!run->checks) return true;
    const bool chosen =
        check_chooses_step(run->sim.steps_taken, run->settings.n_steps, run->given->check_every);
    return judge_step(&run->judge, chosen, error) && !check_is_decided(&run->judge);
}

static bool step_to_end(deck_run *run, oc_error *error) {
    progress_bar bar = progress_begin(run->given->given[OPTION_QUIET] ? NULL : "run",
                                      (double)run->settings.n_steps);
    warn_of_broken_laws(run);
    bool sound = run_files_open(&run->files, &run->sim, &run->settings, run->folder,
                                run->given->given[OPTION_FORCE], error);
    while (sound && run->sim.steps_taken < run->settings.n_steps) {
        sound = take_step(run, error);
        progress_update(&bar, (double)run->sim.steps_taken);
    }
    progress_end(&bar);
    if (run->checks) check_conclude(&run->judge, &run->files, error);
    return run_files_close(&run->files, error);
}

static void print_laws(const deck_run *run) {
    for (law which = 0; which < LAWS; which++) {
        const law_record *record = &run->laws.of[which];
        printf("  %-30s ", law_names[which]);
        if (record->exemption)
            printf("this deck cannot keep it, as %s\n", record->exemption);
        else if (record->broken)
            printf("BROKEN, first at step %ld\n", record->step);
        else if (run->sim.steps_taken)
            printf("held at every step, at %.2g of its limit or less\n", law_ratio(record));
        else
            puts("not tested, as no step was taken");
    }
}

static void print_summary(const deck_run *run) {
    const simulation *sim = &run->sim;
    const deck *settings = &run->settings;
    printf("%ld steps of %zu particles at degree %ld, with kernel %s\n", sim->steps_taken,
           sim->particle_count, settings->degree, sim->kernel_name);
    printf("  largest relative energy drift  %.3g\n", sim->worst.drift);
    printf("  largest Gauss and gauge RMS    %.3g, %.3g relative to their terms\n",
           sim->worst.gauss_of_terms, sim->worst.gauge_of_terms);
    printf("  field solves a step            %.3g on average, %g at most\n", sim->worst.mean_sweeps,
           sim->worst.most_sweeps);
    print_laws(run);
    if (run->checks) check_print_summary(&run->judge);
    printf("files: %s\n", run_output_path(settings, run->folder, "*").text);
}

exit_status command_run(options *given, oc_error *error) {
    deck_run run = {.given = given,
                    .folder = given->out ? given->out : ".",
                    .checks = given->given[OPTION_CHECK] || given->check_every};
    const deck *settings = &run.settings;
    plugin library;
    subject tested;
    exit_status status = EXIT_HOLDS;
    if (!deck_load(given->operands.word[0], (deck_overrides){given->sets.word, given->sets.count},
                   &run.settings, error) ||
        !open_given_kernel(given, &library, &tested, error) ||
        !subject_can_run(&tested, settings, error))
        return EXIT_REFUSED;
    if (settings->file_is_blank)
        notice("%s sets no key, so the defaults are used", given->operands.word[0]);
    interrupts_defer();
    if (tested.outside && !continue_in_child(&status, error)) return status;
    if (run.checks) platform_keep_freed_memory(); /* the judge copies each level */
    output_lock lock = {0};
    if (subject_load(&tested, error) && start(&run, &tested, error) &&
        take_over_files(given, &run.sim, settings, run.folder, &lock, error) &&
        step_to_end(&run, error) &&
        (!given->given[OPTION_PLOT] || draw_figures(settings, run.folder, error)) &&
        !given->given[OPTION_QUIET])
        print_summary(&run);
    lock_release(&lock);
    judge_free(&run.judge);
    simulation_free(&run.sim);
    return EXIT_HOLDS;
}
