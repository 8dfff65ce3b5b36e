#include "commands/commands.h"
#include "io/terminal.h"
#include "report/plot.h"
#include "simulation/deck_file.h"
#include "simulation/run_output.h"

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

/* Figures of an earlier run would pass for this one's. */
static bool remove_figures(const deck *settings, const char *folder, oc_error *error) {
    if (!folder_create(path_folder(run_output_path(settings, folder, "").text).text, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (!plot_remove(run_output_path(settings, folder, figures[i].name).text, error))
            return false;
    return true;
}

static void print_summary(const simulation *sim, const deck *settings, const char *folder) {
    printf("%ld steps of %zu particles at degree %ld, with kernel %s\n", sim->steps_taken,
           sim->particle_count, settings->degree, sim->kernel_name);
    printf("  largest relative energy drift  %.3g\n", sim->worst.drift);
    printf("  largest Gauss and gauge RMS    %.3g, %.3g\n", sim->worst.gauss_rms,
           sim->worst.gauge_rms);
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
        fprintf(stderr, "orbitcheck: %s sets no key, so the defaults are used\n",
                given->operands.word[0]);
    interrupts_defer();
    if (tested.outside && !continue_in_child(&status, error)) return status;
    simulation sim;
    if (simulation_start(&sim, &settings, NULL, &tested, error) &&
        remove_figures(&settings, folder, error) &&
        run_to_files(&sim, &settings, folder, !quiet, error) &&
        (!plot || draw_figures(&settings, folder, error)) && !quiet)
        print_summary(&sim, &settings, folder);
    simulation_free(&sim);
    return EXIT_HOLDS;
}
