#include "app/run/run_states.h"

#include "decks/deck_keys.h"
#include "decks/state_files.h"
#include "io/checksum.h"
#include "io/text.h"

#include <stdlib.h>

static const char *const state_file_names[] = {"fields.csv", "particles.csv", "state.txt"};

run_identity run_identity_of(const deck *settings, const char *kernel, const time_level *start) {
    static const char no_part_in_course[] =
        "test_case particle_file state_folder n_steps state_every particle_sample output_prefix";
    run_identity run = {.settings = checksum_add(0, kernel, strlen(kernel))};
    for (const deck_key *key = deck_keys; key < deck_keys + deck_key_count; key++) {
        const char *names = key->names;
        const phrase value = deck_key_get(key, settings);
        if (!name_matches(text_take_word(&names).text, no_part_in_course))
            run.settings = checksum_add(run.settings, value.text, strlen(value.text) + 1);
    }
    state_note note = {0};
    if (initial_reads_state(settings))
        state_note_read(settings->state_folder.text, &note, &(oc_error){0});
    run.start = note.run.start;
    if (run.start) return run;
    run.start = checksum_add(0, start->particles, start->count * sizeof *start->particles);
    for (level_field f = 0; start->nodes && f < LEVEL_FIELDS; f++)
        run.start = checksum_add(run.start, start->field[f],
                                 level_components(f) * start->nodes * sizeof(double));
    return run;
}

file_path run_state_name(const run_states *states, long step) {
    return path_format("%sstate_%ld", states->stem.text, step);
}

bool run_state_is_due(const run_states *states, long step) {
    const long every = states->settings->state_every, first = states->sim->initial.step,
               last = first + states->settings->n_steps;
    return every && step >= first && step <= last &&
           (step % every == 0 || step == first || step == last);
}

static bool is_input(const run_states *states, long step) {
    return outputs_is_input(states->files, run_state_name(states, step).text);
}

/* The step of a name in the folder, or -1 if it is not that of one of our states. */
static long step_of(const run_states *states, const char *name) {
    const char *digits = strrchr(name, '_');
    const long step = digits ? strtol(digits + 1, NULL, 10) : -1;
    return step >= 0 && !strcmp(name, run_state_name(states, step).text) ? step : -1;
}

/* A folder in which nothing is ours is someone else's, whatever its name. */
static bool is_stale(const run_states *states, long step, bool has_ended) {
    const file_path name = run_state_name(states, step);
    const long first = states->sim->initial.step;
    if (is_input(states, step) || (states->continues && step < first)) return false;
    state_note note;
    const bool is_this_run =
        state_note_read(outputs_path(states->files, name.text).text, &note, &(oc_error){0}) &&
        note.run.start == states->run.start && note.run.settings == states->run.settings;
    if (is_this_run && !(has_ended && step > first + states->settings->n_steps)) return false;
    bool has_ours = false;
    for (size_t i = COUNT_OF(state_file_names); !has_ours && i-- > 0;) /* the smallest first */
        has_ours = outputs_owns(states->files, path_join(name.text, state_file_names[i]).text);
    return has_ours;
}

static bool may_replace(const run_states *states, long step, oc_error *error) {
    const file_path name = run_state_name(states, step);
    bool clear = file_is_folder(outputs_path(states->files, name.text).text) ||
                 outputs_may_replace(states->files, name.text, error);
    for (size_t i = 0; clear && i < COUNT_OF(state_file_names); i++)
        clear = outputs_may_replace(states->files, path_join(name.text, state_file_names[i]).text,
                                    error);
    return clear;
}

static bool is_own_start(const run_states *states, long step) {
    return step == states->sim->initial.step &&
           files_are_same(outputs_path(states->files, run_state_name(states, step).text).text,
                          states->settings->state_folder.text);
}

bool run_states_may_replace(const run_states *states, oc_error *error) {
    listing names = folder_list(states->files->folder.text);
    bool clear = true;
    for (size_t i = 0; clear && i < names.count; i++) {
        const long step = step_of(states, listing_name(&names, i));
        if (step >= 0 && !is_own_start(states, step) &&
            (run_state_is_due(states, step) || is_stale(states, step, true)))
            clear = may_replace(states, step, error);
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
                                     (state_extras){states->run, e, b, terms}, error);
    level_free(&level);
    free(e);
    free(b);
    return written;
}

/* Earlier releases could leave unfinished files there. */
static bool remove_leftovers(const run_states *states, const char *name, oc_error *error) {
    listing names = folder_list(outputs_path(states->files, name).text);
    bool sound = true;
    for (size_t i = 0; sound && i < names.count; i++)
        if (name_matches(listing_name(&names, i), "*.part"))
            sound = outputs_remove(states->files, path_join(name, listing_name(&names, i)).text,
                                   false, error);
    listing_free(&names);
    return sound;
}

bool run_states_save(const run_states *states, const time_level *earlier, oc_error *error) {
    const long step = earlier ? earlier->step : states->sim->state->step;
    const file_path name = run_state_name(states, step),
                    folder = outputs_draft(states->files, name.text);
    if (is_own_start(states, step)) return true;
    const bool drafted = earlier ? state_write(folder.text, states->settings, earlier,
                                               (state_extras){.run = states->run}, error)
                                 : draft_present_level(states, folder.text, error);
    if (!drafted)
        return problem_in(error, "%s is not saved", outputs_path(states->files, name.text).text);
    return remove_leftovers(states, name.text, error) &&
           outputs_commit_together(states->files, name.text, "fields.csv", error);
}

bool run_states_remove_stale(const run_states *states, bool has_ended, oc_error *error) {
    listing names = folder_list(states->files->folder.text);
    bool sound = true;
    for (size_t i = 0; sound && i < names.count; i++) {
        const char *name = listing_name(&names, i);
        const long step = step_of(states, name);
        if (step < 0 || !is_stale(states, step, has_ended)) continue;
        sound = may_replace(states, step, error) && remove_leftovers(states, name, error);
        for (size_t f = 0; sound && f < COUNT_OF(state_file_names); f++)
            sound = outputs_remove(states->files, path_join(name, state_file_names[f]).text, true,
                                   error);
    }
    listing_free(&names);
    return sound;
}
