#include "app/run/run_states.h"

#include "decks/state_files.h"

#include <stdlib.h>
#include <string.h>

enum { FIELDS, PARTICLES, NOTE, STATE_FILES };

static const char *const state_file_names[STATE_FILES] = {"fields.csv", "particles.csv",
                                                          "state.txt"};

file_path run_state_name(const run_states *states, long step) {
    return path_format("%sstate_%ld", states->stem.text, step);
}

bool run_state_is_due(const run_states *states, long step) {
    const long every = states->settings->state_every, first = states->sim->initial.step,
               last = first + states->settings->n_steps;
    return every && step >= first && step <= last &&
           (step % every == 0 || step == first || step == last);
}

static file_path name_of_file(const run_states *states, long step, size_t file) {
    return path_join(run_state_name(states, step).text, state_file_names[file]);
}

static bool has_file(const run_states *states, long step, size_t file) {
    return file_exists(outputs_path(states->files, name_of_file(states, step, file).text).text);
}

/* Whether the folder has a state for this step, whoever wrote or changed it. */
static bool is_saved(const run_states *states, long step) {
    return has_file(states, step, NOTE) ||
           (has_file(states, step, FIELDS) && has_file(states, step, PARTICLES));
}

static long step_in_name(const run_states *states, const char *name) {
    const char *digits = strrchr(name, '_');
    const long step = digits ? strtol(digits + 1, NULL, 10) : NO_STEP;
    return step >= 0 && !strcmp(name, run_state_name(states, step).text) ? step : NO_STEP;
}

long run_state_step(const run_states *states, const char *name) {
    const long step = step_in_name(states, name);
    return step != NO_STEP && is_saved(states, step) ? step : NO_STEP;
}

bool run_states_exist(const run_states *states) {
    listing names = folder_list_all(states->files->folder.text);
    bool found = false;
    for (size_t i = 0; !found && i < names.count; i++)
        found = run_state_step(states, listing_name(&names, i)) != NO_STEP;
    listing_free(&names);
    return found;
}

static bool holds_input(const run_states *states, long step) {
    bool found = false;
    for (size_t i = 0; !found && i < STATE_FILES; i++)
        found = outputs_is_input(states->files, name_of_file(states, step, i).text);
    return found;
}

bool run_state_is_in_the_way(const run_states *states, long step) {
    return step > states->shared_step && !holds_input(states, step);
}

static bool needs_no_draft(const run_states *states, long step) {
    const bool is_own_start =
        step == states->sim->initial.step &&
        files_are_same(outputs_path(states->files, run_state_name(states, step).text).text,
                       states->settings->state_folder.text);
    return is_own_start || (step <= states->shared_step && is_saved(states, step));
}

static bool may_write(const run_states *states, long step, oc_error *error) {
    const file_path name = run_state_name(states, step);
    if (needs_no_draft(states, step) || (is_saved(states, step) && !holds_input(states, step)))
        return true;
    bool clear = file_is_folder(outputs_path(states->files, name.text).text) ||
                 outputs_may_replace(states->files, name.text, error);
    for (size_t i = 0; clear && i < STATE_FILES; i++)
        clear = outputs_may_replace(states->files, name_of_file(states, step, i).text, error);
    return clear;
}

bool run_states_may_write(const run_states *states, oc_error *error) {
    listing names = folder_list_all(states->files->folder.text);
    bool clear = true;
    for (size_t i = 0; clear && i < names.count; i++) {
        const long step = step_in_name(states, listing_name(&names, i));
        clear = !run_state_is_due(states, step) || may_write(states, step, error);
    }
    listing_free(&names);
    return clear;
}

static bool draft_present_level(const run_states *states, const char *folder, oc_error *error) {
    const simulation *sim = states->sim;
    const double c = states->settings->c, e_terms = sim->terms.e;
    const double terms[STATE_TERMS] = {sim->terms.rho, e_terms * sim->scales.length,
                                       e_terms * c,    sim->terms.a,
                                       e_terms,        e_terms / c};
    time_level level;
    double *e = simulation_field(sim, OC_FIELD_E, error),
           *b = simulation_field(sim, OC_FIELD_B, error);
    const bool written = simulation_level(sim, &level, error) && e && b &&
                         state_write(folder, states->settings, &level,
                                     (state_extras){.e = e, .b = b, .terms = terms}, error);
    level_free(&level);
    free(e);
    free(b);
    return written;
}

bool run_state_draft(const run_states *states, const time_level *earlier, oc_error *error) {
    const long step = earlier ? earlier->step : states->sim->state->step;
    const file_path name = run_state_name(states, step),
                    folder = outputs_draft(states->files, name.text);
    if (needs_no_draft(states, step)) return true;
    const bool drafted =
        earlier ? state_write(folder.text, states->settings, earlier, (state_extras){0}, error)
                : draft_present_level(states, folder.text, error);
    return drafted ||
           error_add_context(error, "%s is not saved", outputs_path(states->files, name.text).text);
}

static bool is_drafted(const run_states *states, long step) {
    return file_exists(outputs_draft(states->files, run_state_name(states, step).text).text);
}

bool run_state_clashes(const run_states *states, long step) {
    if (!is_drafted(states, step) || !is_saved(states, step)) return false;
    for (size_t i = 0; i < STATE_FILES; i++) {
        const file_path name = name_of_file(states, step, i);
        if (files_compare(outputs_draft(states->files, name.text).text,
                          outputs_path(states->files, name.text).text, 0) != BYTES_SAME)
            return true;
    }
    return false;
}

bool run_state_commit(const run_states *states, long step, oc_error *error) {
    const file_path name = run_state_name(states, step);
    if (!is_drafted(states, step)) return true;
    if (is_saved(states, step) && !holds_input(states, step))
        return tree_remove(outputs_draft(states->files, name.text).text, error);
    return outputs_commit_together(states->files, name.text, state_file_names[FIELDS], error);
}

bool run_state_delete(const run_states *states, long step, oc_error *error) {
    bool sound = true;
    for (size_t i = 0; sound && i < STATE_FILES; i++)
        sound = outputs_remove(states->files, name_of_file(states, step, i).text, true, error);
    return sound;
}
