#include "app/run/run_figures.h"

#include "app/report/plot.h"

#include <stdlib.h>

static const char profile_ending[] = "profile.csv";

static const struct {
    const char *name, *script, *csv;
} figures[] = {{"energies", "run_energies", "diagnostics.csv"},
               {"drift", "run_drift", "diagnostics.csv"},
               {"constraints", "run_constraints", "diagnostics.csv"},
               {"phase_space", "run_phase_space", "particle_sample.csv"},
               {"profile", "run_profile", profile_ending}};

/* Writes the table of rho and E along x. Each value is the mean over y and z. */
static bool write_profile(run_files *files, oc_error *error) {
    const simulation *sim = files->sim;
    const file_path name = run_file_name(files, profile_ending);
    const size_t nx = (size_t)files->settings->n[0], plane = sim->node_count / nx;
    double *rho = simulation_field(sim, OC_FIELD_RHO, error),
           *e = simulation_field(sim, OC_FIELD_E, error);
    table_writer *out = table_writer_open(outputs_draft(&files->folder, name.text).text,
                                          "x,rho,Ex,Ey,Ez,rho_terms,E_terms", error);
    for (size_t i = 0; rho && e && i < nx; i++) {
        double mean[4] = {0};
        for (size_t g = i * plane; g < (i + 1) * plane; g++) {
            mean[0] += rho[g] / (double)plane;
            for (size_t l = 0; l < 3; l++) mean[1 + l] += e[3 * g + l] / (double)plane;
        }
        TABLE_ADD(out, files->settings->length[0] * ((double)i / (double)nx - 0.5), mean[0],
                  mean[1], mean[2], mean[3], sim->terms.rho, sim->terms.e);
    }
    table_writer_close(out);
    free(rho);
    free(e);
    return !error->status && outputs_commit(&files->folder, name.text, error);
}

enum { PICTURES = COUNT_OF(figures) * PLOT_FORMATS, FIGURE_FILES = PICTURES + 1 };

static file_path figure_name(const run_files *files, size_t i) {
    if (i == PICTURES) return run_file_name(files, profile_ending);
    return run_file_name(
        files,
        formatted("%s.%s", figures[i / PLOT_FORMATS].name, plot_formats[i % PLOT_FORMATS]).text);
}

bool run_figures_draw(run_files *files, oc_error *error) {
    bool sound = write_profile(files, error);
    for (size_t i = 0; sound && i < COUNT_OF(figures); i++)
        sound = plot_draw(
            figures[i].script, run_file_path(files, figures[i].csv).text,
            outputs_draft(&files->folder, run_file_name(files, figures[i].name).text).text, error);
    for (size_t i = 0; sound && i < PICTURES; i++) {
        const file_path name = figure_name(files, i);
        sound = !file_exists(outputs_draft(&files->folder, name.text).text) ||
                outputs_commit(&files->folder, name.text, error);
    }
    return sound;
}

bool run_figures_may_replace(const run_files *files, oc_error *error) {
    for (size_t i = 0; i < FIGURE_FILES; i++)
        if (!outputs_may_replace(&files->folder, figure_name(files, i).text, error)) return false;
    return true;
}

/* The figures are removed last to first, because the PDF of an early release is recognised by its
 * SVG. */
bool run_figures_remove(run_files *files, oc_error *error) {
    for (size_t i = FIGURE_FILES; i-- > 0;)
        if (!outputs_remove(&files->folder, figure_name(files, i).text, false, error)) return false;
    return true;
}
