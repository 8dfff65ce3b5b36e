#include "harness/experiments/saved_problem.h"

#include "decks/deck_file.h"
#include "decks/deck_keys.h"
#include "decks/state_files.h"

static bool save_start(deck *settings, const time_level *start, const char *folder,
                       oc_error *error) {
    const bool has_fields = start->nodes > 0;
    deck_key_set(deck_key_find("test_case", error), has_fields ? "state" : "particles", settings,
                 error);
    *(has_fields ? &settings->state_folder : &settings->particle_file) =
        path_format(has_fields ? "start" : "start/particles.csv");
    return state_write(path_join(folder, "start").text, settings, start, (state_extras){0}, error);
}

file_path save_problem(driver_run *run, const deck *settings, const time_level *start,
                       const char *stem, check *failed) {
    oc_error *error = &run->results->error;
    const file_path name = path_format("degree%ld_%s", settings->degree, stem),
                    folder = path_join(run->folder, name.text);
    deck saved = *settings;
    if ((start ? save_start(&saved, start, folder.text, error)
               : folder_create(folder.text, error)) &&
        deck_save(&saved, failed->name, path_join(folder.text, "problem.deck").text, error))
        APPEND(failed->replay_file, "%s/problem.deck", name.text);
    return folder;
}

void attach_run_to_failures(driver_run *run, const char *name, const deck *settings,
                            run_overrides overrides) {
    checks *all = run->results;
    for (check *c = all->list; run->folder && c < all->list + all->count; c++) {
        if (c->verdict != VERDICT_FAIL || *c->replay_file) continue;
        save_problem(run, settings, overrides.start, name, c);
        c->kernel_stood_in = overrides.kernel && overrides.kernel != run->tested->kernel;
        APPEND(c->detail, "%sinput: the deck %s, on %ldx%ldx%ld nodes, for %ld steps of %g",
               *c->detail ? "\n" : "", settings->output_prefix.text, settings->n[0], settings->n[1],
               settings->n[2], settings->n_steps, settings->dt);
    }
}
