#include "commands/commands.h"
#include "io/ownership.h"
#include "io/terminal.h"
#include "report/plot.h"
#include "simulation/deck_file.h"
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

static void print_summary(const simulation *sim, const deck *settings, const char *folder) {
    printf("%ld steps of %zu particles at degree %ld, with kernel %s\n", sim->steps_taken,
           sim->particle_count, settings->degree, sim->kernel_name);
    printf("  largest relative energy drift  %.3g\n", sim->worst.drift);
    printf("  largest Gauss and gauge RMS    %.3g, %.3g relative to their terms\n",
           sim->worst.gauss_of_terms, sim->worst.gauge_of_terms);
    printf("  field solves a step            %.3g on average, %g at most\n", sim->worst.mean_sweeps,
           sim->worst.most_sweeps);
    printf("files: %s\n", run_output_path(settings, folder, "*").text);
}

exit_status command_run(options *given, oc_error *error) {
    const char *folder = given->out ? given->out : ".";
    const bool quiet = given->given[OPTION_QUIET], plot = given->given[OPTION_PLOT];
    deck settings;
    plugin library;
    subject tested;
    exit_status status = EXIT_HOLDS;
    if (!deck_load(given->operands.word[0], (deck_overrides){given->sets.word, given->sets.count},
                   &settings, error) ||
        !open_given_kernel(given, &library, &tested, error) ||
        !subject_can_run(&tested, &settings, error))
        return EXIT_REFUSED;
    if (settings.file_is_blank)
        notice("%s sets no key, so the defaults are used", given->operands.word[0]);
    interrupts_defer();
    if (tested.outside && !continue_in_child(&status, error)) return status;
    simulation sim = {0};
    output_lock lock = {0};
    if (subject_load(&tested, error) && simulation_start(&sim, &settings, NULL, &tested, error) &&
        take_over_files(given, &sim, &settings, folder, &lock, error) &&
        run_to_files(&sim, &settings, folder, !quiet, error) &&
        (!plot || draw_figures(&settings, folder, error)) && !quiet)
        print_summary(&sim, &settings, folder);
    lock_release(&lock);
    simulation_free(&sim);
    return EXIT_HOLDS;
}
