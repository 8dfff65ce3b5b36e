#include "app/run/run_output.h"

#include "app/run/run_figures.h"
#include "app/run/set_aside.h"
#include "decks/deck_file.h"
#include "decks/particle_file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SAMPLED = 20000 };

/* The number of the particle in one row of the sample. Past the last row it is `count` or more. */
static size_t sampled(const deck *settings, size_t count, size_t row) {
    if (settings->sample == SAMPLE_AUTHORS && count > MOST_SAMPLED)
        return row * (count - 1) / (MOST_SAMPLED - 1);
    return row * ((count + MOST_SAMPLED - 1) / MOST_SAMPLED);
}

static bool write_sample(const simulation *sim, const deck *settings, const char *path,
                         oc_error *error) {
    size_t *places = simulation_places(sim, error);
    if (!places) return false;
    table_writer *out = table_writer_open(path, particle_header(settings), error);
    for (size_t row = 0, i; (i = sampled(settings, sim->particle_count, row)) < sim->particle_count;
         row++) {
        const level_particle p = simulation_particle_at(sim, places[i]);
        double values[MOST_PARTICLE_VALUES];
        char number[32];
        snprintf(number, sizeof number, PARTICLE_NUMBER,
                 sim->numbers ? sim->numbers[i] : (particle_number)i);
        table_add_text(out, number);
        table_add_numbers(out, values, particle_values(settings, &p, values));
    }
    table_writer_close(out);
    free(places);
    return !error->status;
}

/* Whether to leave the echo as it is. That is so if it is this run's own deck, and either no key
 * was overridden or the run continues the one that wrote it. */
static bool keeps_echo(const run_files *files) {
    return files_are_same(run_file_path(files, ECHO_ENDING).text, files->settings->path.text) &&
           (!files->settings->overridden || files->tables.continues);
}

static bool write_echo(run_files *files, oc_error *error) {
    const file_path name = run_file_name(files, ECHO_ENDING);
    const fixed_string comment =
        formatted("kernel %s, %zu particles", files->sim->kernel_name, files->sim->particle_count);
    return deck_save(files->settings, comment.text, outputs_draft(&files->folder, name.text).text,
                     error) &&
           outputs_commit(&files->folder, name.text, error);
}

/* Whether one of the run's tables may be written. The table of a run that saved states always may,
 * even if it was edited, because it is set aside and not lost. */
static bool may_write_table(const run_files *files, int which, oc_error *error) {
    const char *name = files->tables.name[which].text;
    return (files->keeps_earlier_run && !outputs_is_input(&files->folder, name)) ||
           outputs_may_replace(&files->folder, name, error);
}

/* The deck's output_prefix may contain a slash, and then leads into a folder of its own. */
bool run_files_claim(run_files *files, const simulation *sim, const deck *settings,
                     const char *folder, bool force, oc_error *error) {
    const file_path whole =
        path_join(folder, path_format("%s_", settings->output_prefix.text).text);
    const char *slash = strrchr(whole.text, '/'), *stem = slash ? slash + 1 : whole.text;
    const overwrite_rules rules = {.force = force,
                                   .inputs = {settings->path.text, settings->particle_file.text,
                                              settings->state_folder.text, sim->kernel_name}};
    outputs *out = &files->folder;
    *files = (run_files){.sim = sim,
                         .settings = settings,
                         .states = {.sim = sim,
                                    .settings = settings,
                                    .files = out,
                                    .stem = path_format("%s", stem),
                                    .shared_step = NO_STEP}};
    const file_path echo = run_file_name(files, ECHO_ENDING);
    if (!outputs_open(out, path_folder(whole.text).text, path_format("%srun", stem).text, echo.text,
                      &rules, error) ||
        !outputs_lock(out, false, run_file_path(files, "*").text, error))
        return false;
    run_tables_plan(&files->tables, out, stem, sim, settings);
    if (files->tables.continues) files->states.shared_step = sim->initial.step;
    files->keeps_earlier_run = earlier_run_saved_states(files);
    return (keeps_echo(files) || outputs_may_replace(out, echo.text, error)) &&
           may_write_table(files, LEVEL_TABLE, error) &&
           may_write_table(files, STEP_TABLE, error) &&
           outputs_may_replace(out, run_file_name(files, SAMPLE_ENDING).text, error) &&
           run_states_may_write(&files->states, error);
}

/* Removes the sample and the figures of an earlier run, and writes the new echo. Those files always
 * belong to the last run. */
static bool replace_summaries(run_files *files, oc_error *error) {
    return outputs_remove(&files->folder, run_file_name(files, SAMPLE_ENDING).text, true, error) &&
           run_figures_remove(files, error) && (keeps_echo(files) || write_echo(files, error));
}

static bool take_over(run_files *files, earlier_rows rows, oc_error *error) {
    return (!files->keeps_earlier_run ||
            set_earlier_run_aside(files, rows >= EARLIER_ROWS_MORE, error)) &&
           run_tables_commit(&files->tables, error) && replace_summaries(files, error);
}

/* Compares the drafted rows, and the drafted state of this step if there is one, with those of the
 * earlier run in the folder. */
static earlier_rows compare_with_earlier(run_files *files, long step) {
    const earlier_rows rows = run_tables_compare(&files->tables);
    files->has_parted |= rows == EARLIER_ROWS_DIFFER || run_state_clashes(&files->states, step);
    if (!files->has_parted && rows != EARLIER_ROWS_FEWER)
        files->states.shared_step = files->sim->state->step;
    return rows;
}

/* Brings the folder up to date with the drafts. The rows come first, so that a run can always be
 * continued from its last state. `has_ended` says that no later row will come. */
static bool publish(run_files *files, long step, bool has_ended, oc_error *error) {
    if (files->tables.are_drafts) {
        const earlier_rows rows = compare_with_earlier(files, step);
        const bool repeats =
            files->keeps_earlier_run && rows == EARLIER_ROWS_MORE && !files->has_parted;
        if ((!repeats || has_ended) && !take_over(files, rows, error)) return false;
    }
    return run_state_commit(&files->states, files->sim->initial.step, error) &&
           run_state_commit(&files->states, step, error);
}

static bool draft_state_if_due(run_files *files, oc_error *error) {
    if (!run_state_is_due(&files->states, files->sim->state->step)) return true;
    if (!files->tables.are_drafts) run_tables_flush(&files->tables);
    return !error->status && run_state_draft(&files->states, NULL, error);
}

/* The state is the largest file, and so the likeliest to fail. It is drafted before any earlier
 * file is replaced. */
bool run_files_begin(run_files *files, oc_error *error) {
    const long step = files->sim->state->step;
    if (!run_tables_draft(&files->tables, error) || !draft_state_if_due(files, error)) return false;
    if (!files->keeps_earlier_run) return publish(files, step, false, error);
    compare_with_earlier(files, step);
    return true;
}

bool run_files_add_step(run_files *files, oc_error *error) {
    run_tables_add_step(&files->tables);
    if (!files->tables.are_drafts && !run_state_is_due(&files->states, files->sim->state->step))
        return !error->status;
    return !error->status && draft_state_if_due(files, error) &&
           publish(files, files->sim->state->step, false, error);
}

bool run_files_save_state(run_files *files, const time_level *earlier, oc_error *error) {
    const long step = earlier ? earlier->step : files->sim->state->step;
    run_tables_flush(&files->tables);
    return (run_state_is_due(&files->states, step) ||
            run_state_draft(&files->states, earlier, error)) &&
           publish(files, step, false, error);
}

/* Writes the sample of particles, and publishes the last drafts. A run of no steps from one of the
 * folder's own states only looks at that state, and has no row to add. */
static bool finish(run_files *files, oc_error *error) {
    const file_path sample = run_file_name(files, SAMPLE_ENDING);
    const bool only_looks =
        files->tables.are_drafts && files->tables.continues && !files->sim->steps_taken;
    return write_sample(files->sim, files->settings,
                        outputs_draft(&files->folder, sample.text).text, error) &&
           publish(files, files->sim->state->step, !only_looks, error) &&
           (!files->tables.are_drafts || replace_summaries(files, error)) &&
           outputs_commit(&files->folder, sample.text, error);
}

bool run_files_end(run_files *files, oc_error *error) {
    const long step = files->sim->state->step;
    if (!error->status) finish(files, error);
    run_tables_close(&files->tables, error);
    if (error->status == OC_STEP_FAILED && files->tables.are_drafts)
        APPEND(error->message, "\nThe earlier rows and states are as they were");
    else if (error->status == OC_STEP_FAILED)
        APPEND(error->message, "\nThe rows up to step %ld are in %s", step,
               on_one_line(run_file_path(files, "diagnostics.csv").text).text);
    else if (error->status)
        APPEND(error->message,
               " (at step %ld; earlier rows are whole); free some space or choose another --out",
               step);
    return !error->status;
}

void run_files_release(run_files *files) {
    outputs_close(&files->folder);
}
