#include "app/run/run_output.h"

#include "decks/deck_file.h"
#include "decks/particle_file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SAMPLED = 20000 };

static const char echo_ending[] = "config_echo.txt", sample_ending[] = "particle_sample.csv";

file_path run_file_name(const run_files *files, const char *ending) {
    return path_format("%s%s", files->states.stem.text, ending);
}

file_path run_file_path(const run_files *files, const char *ending) {
    return outputs_path(&files->folder, run_file_name(files, ending).text);
}

/* The particle in a row of the sample; `count` or more past the last row. */
static size_t sampled(const deck *settings, size_t count, size_t row) {
    if (settings->sample == SAMPLE_AUTHORS && count > MOST_SAMPLED)
        return row * (count - 1) / (MOST_SAMPLED - 1);
    return row * ((count + MOST_SAMPLED - 1) / MOST_SAMPLED);
}

static bool write_sample(const simulation *sim, const deck *settings, const char *path,
                         oc_error *error) {
    size_t *places = simulation_places(sim, error);
    if (!places) return false;
    table *out = table_open(path, particle_header(settings), error);
    for (size_t row = 0, i; (i = sampled(settings, sim->particle_count, row)) < sim->particle_count;
         row++) {
        const level_particle p = simulation_particle_at(sim, places[i]);
        double values[MOST_PARTICLE_VALUES];
        char number[32];
        snprintf(number, sizeof number, PARTICLE_NUMBER,
                 sim->numbers ? sim->numbers[i] : (particle_number)i);
        table_text(out, number);
        table_numbers(out, values, particle_values(settings, &p, values));
    }
    table_close(out);
    free(places);
    return !error->status;
}

/* An echo that is run as it stands is its own echo. So is one that continues its own run. */
static bool keeps_echo(const run_files *files) {
    return files_are_same(run_file_path(files, echo_ending).text, files->settings->path.text) &&
           (!files->settings->overridden || files->tables.continues);
}

static bool write_echo(run_files *files, oc_error *error) {
    const file_path name = run_file_name(files, echo_ending);
    const phrase comment =
        phrase_of("kernel %s, %zu particles", files->sim->kernel_name, files->sim->particle_count);
    return deck_save(files->settings, comment.text, outputs_draft(&files->folder, name.text).text,
                     error) &&
           outputs_commit(&files->folder, name.text, error);
}

/* The prefix may lead into a folder of its own. */
bool run_files_claim(run_files *files, const simulation *sim, const deck *settings,
                     run_identity run, const char *folder, bool force, oc_error *error) {
    const file_path whole =
        path_join(folder, path_format("%s_", settings->output_prefix.text).text);
    const char *slash = strrchr(whole.text, '/'), *stem = slash ? slash + 1 : whole.text;
    const overwriting rules = {force,
                               {settings->path.text, settings->particle_file.text,
                                settings->state_folder.text, sim->kernel_name}};
    outputs *out = &files->folder;
    *files = (run_files){sim, settings,
                         .states = {sim, settings, out, path_format("%s", stem), run, false}};
    const file_path echo = run_file_name(files, echo_ending);
    if (!outputs_look(out, path_folder(whole.text).text, path_format("%srun", stem).text, echo.text,
                      &rules, error) ||
        !outputs_take(out, false, run_file_path(files, "*").text, error))
        return false;
    run_tables_plan(&files->tables, out, stem, sim, settings);
    files->states.continues = files->tables.continues;
    return (keeps_echo(files) || outputs_may_replace(out, echo.text, error)) &&
           outputs_may_replace(out, files->tables.name[LEVEL_TABLE].text, error) &&
           outputs_may_replace(out, files->tables.name[STEP_TABLE].text, error) &&
           outputs_may_replace(out, run_file_name(files, sample_ending).text, error) &&
           run_states_may_replace(&files->states, error);
}

/* The rows come first, so that a run can always be continued from its last state. */
static bool save_state_if_due(run_files *files, oc_error *error) {
    if (!run_state_is_due(&files->states, files->sim->state->step)) return true;
    run_tables_flush(&files->tables);
    return !error->status && run_states_save(&files->states, NULL, error);
}

/* The state is the largest, and so the likeliest to fail. It goes first, while nothing is lost. */
bool run_files_begin(run_files *files, oc_error *error) {
    return save_state_if_due(files, error) &&
           run_states_remove_stale(&files->states, false, error) &&
           outputs_remove(&files->folder, run_file_name(files, sample_ending).text, true, error) &&
           (keeps_echo(files) || write_echo(files, error)) &&
           run_tables_open(&files->tables, error);
}

bool run_files_add_step(run_files *files, oc_error *error) {
    run_tables_add_step(&files->tables);
    return !error->status && save_state_if_due(files, error);
}

bool run_files_save_state(run_files *files, const time_level *earlier, oc_error *error) {
    run_tables_flush(&files->tables);
    return run_state_is_due(&files->states, earlier ? earlier->step : files->sim->state->step) ||
           run_states_save(&files->states, earlier, error);
}

static bool finish(run_files *files, oc_error *error) {
    const file_path sample = run_file_name(files, sample_ending);
    return write_sample(files->sim, files->settings,
                        outputs_draft(&files->folder, sample.text).text, error) &&
           outputs_commit(&files->folder, sample.text, error) &&
           run_states_remove_stale(&files->states, true, error);
}

bool run_files_end(run_files *files, oc_error *error) {
    const long step = files->sim->state->step;
    run_tables_close(&files->tables, error);
    if (error->status == OC_STEP_FAILED)
        APPEND(error->message, "\nThe rows up to step %ld are in %s", step,
               run_file_path(files, "diagnostics.csv").text);
    else if (error->status || !finish(files, error))
        APPEND(error->message,
               " (at step %ld; earlier rows are whole); free some space or choose another --out",
               step);
    return !error->status;
}

void run_files_release(run_files *files) {
    outputs_close(&files->folder);
}
