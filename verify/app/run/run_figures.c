#include "app/run/run_figures.h"

#include "app/report/plot.h"

static const struct {
    const char *name, *script, *csv;
} figures[] = {{"energies", "fig2a", "diagnostics.csv"},
               {"drift", "run_drift", "diagnostics.csv"},
               {"constraints", "run_constraints", "diagnostics.csv"},
               {"phase_space", "run_phase_space", "particle_sample.csv"}};

bool run_figures_draw(run_files *files, oc_error *error) {
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (!plot_draw(
                figures[i].script, run_file_path(files, figures[i].csv).text,
                outputs_draft(&files->folder, run_file_name(files, figures[i].name).text).text,
                error))
            return false;
    return outputs_commit(&files->folder, ".", error);
}

enum { FIGURE_FILES = COUNT_OF(figures) * PLOT_FORMATS };

static file_path figure_name(const run_files *files, size_t i) {
    return run_file_name(
        files,
        phrase_of("%s.%s", figures[i / PLOT_FORMATS].name, plot_formats[i % PLOT_FORMATS]).text);
}

bool run_figures_may_replace(const run_files *files, oc_error *error) {
    for (size_t i = 0; i < FIGURE_FILES; i++)
        if (!outputs_may_replace(&files->folder, figure_name(files, i).text, error)) return false;
    return true;
}

/* Backward, since an inherited PDF may be
 * told by its SVG. */
bool run_figures_remove(run_files *files, oc_error *error) {
    for (size_t i = FIGURE_FILES; i-- > 0;)
        if (!outputs_remove(&files->folder, figure_name(files, i).text, false, error)) return false;
    return true;
}
