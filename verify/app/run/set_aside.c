/* Moves an earlier run's files into a numbered folder. Each move is one rename, so a kill leaves
 * every file in one place or the other. */
#include "app/run/set_aside.h"

#include "io/assignment.h"
#include "io/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool echo_asks_for_states(const char *path) {
    oc_error ignored = {0};
    text_reader *text = file_size(path) > 0 ? text_open(path, MAX_LINE_BYTES, &ignored) : NULL;
    assignment given;
    bool asks = false;
    for (char *line; text && text_next_line(text, &line, &ignored) == READ_OK;)
        if (assignment_split(line, true, &given, &ignored) && given.key &&
            !strcmp(given.key, "state_every"))
            asks = strcmp(given.value, "0") != 0;
    text_close(text);
    return asks;
}

/* The echo shows that a run saved states, even if the user has taken them elsewhere. */
bool earlier_run_saved_states(const run_files *files) {
    return run_states_exist(&files->states) ||
           echo_asks_for_states(run_file_path(files, ECHO_ENDING).text);
}

static bool create_numbered_folder(const run_files *files, file_path *folder, oc_error *error) {
    for (long number = 1;; number++) {
        *folder = run_file_path(files, formatted(SET_ASIDE_ENDING "%ld", number).text);
        if (mkdir(folder->text, 0777) == 0) return true;
        if (errno != EEXIST)
            return refuse(error, "cannot create the folder %.1024s: %s", folder->text,
                          strerror(errno));
    }
}

/* Moves one of the run's files into `folder`. It succeeds if there is nothing of that name. */
static bool move(const run_files *files, const char *name, const char *folder, oc_error *error) {
    const file_path from = outputs_path(&files->folder, name);
    return rename(from.text, path_join(folder, name).text) == 0 || errno == ENOENT ||
           refuse(error, "cannot move %.1024s to %.1024s: %s", from.text, folder, strerror(errno));
}

/* Moves the tables and the sample into `folder`. The echo is copied and not moved, because it may
 * be this run's own deck. */
static bool move_tables(const run_files *files, const char *folder, oc_error *error) {
    const file_path echo = run_file_path(files, ECHO_ENDING);
    bool sound =
        file_size(echo.text) < 0 ||
        file_copy(echo.text, path_join(folder, run_file_name(files, ECHO_ENDING).text).text,
                  file_size(echo.text), error);
    for (int which = 0; sound && which < RUN_TABLES; which++)
        sound = move(files, files->tables.name[which].text, folder, error);
    return sound && move(files, run_file_name(files, SAMPLE_ENDING).text, folder, error);
}

static long step_in_the_way(const run_states *states, const char *name) {
    const long step = run_state_step(states, name);
    return run_state_is_in_the_way(states, step) ? step : NO_STEP;
}

static bool delete_states(const run_states *states, const listing *names, oc_error *error) {
    for (size_t i = 0; i < names->count; i++) {
        const long step = step_in_the_way(states, listing_name(names, i));
        if (step != NO_STEP && !run_state_delete(states, step, error)) return false;
    }
    return true;
}

/* Moves the earlier run into a new numbered folder. The tables go first, while the states that
 * remain still mark them as saved work. */
static bool move_all(const run_files *files, const listing *names, size_t state_count,
                     oc_error *error) {
    file_path folder;
    if (!create_numbered_folder(files, &folder, error)) return false;
    bool sound = move_tables(files, folder.text, error);
    for (size_t i = 0; sound && i < names->count; i++)
        if (step_in_the_way(&files->states, listing_name(names, i)) != NO_STEP)
            sound = move(files, listing_name(names, i), folder.text, error);
    if (!sound)
        return error_add_context(error, "a part of the earlier run is now in %.1024s", folder.text);
    notice("the earlier run's rows%s were in the way, and are now in %s",
           state_count ? formatted(" and %zu of its states", state_count).text : "", folder.text);
    return true;
}

bool set_earlier_run_aside(run_files *files, bool rows_are_in_the_way, oc_error *error) {
    listing names = folder_list_all(files->folder.folder.text);
    size_t state_count = 0;
    for (size_t i = 0; i < names.count; i++)
        state_count += step_in_the_way(&files->states, listing_name(&names, i)) != NO_STEP;
    bool sound = !names.failure || refuse(error, "%.1024s: cannot read: %s",
                                          files->folder.folder.text, strerror(names.failure));
    if (sound && files->folder.rules.force)
        sound = delete_states(&files->states, &names, error);
    else if (sound && (state_count || rows_are_in_the_way))
        sound = move_all(files, &names, state_count, error);
    listing_free(&names);
    return sound;
}
