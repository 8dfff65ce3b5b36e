#include "io/outputs.h"

#include "io/inherited.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

file_path outputs_path(const outputs *out, const char *name) {
    return path_join(out->folder.text, name);
}

file_path outputs_draft(const outputs *out, const char *name) {
    return path_join(out->drafts.text, name);
}

bool outputs_open(outputs *out, const char *folder, const char *owner, const char *mark,
                  const overwrite_rules *rules, oc_error *error) {
    *out = (outputs){.folder = path_format("%s", folder),
                     .rules = *rules,
                     .drafts =
                         path_join(folder, path_format(".orbitcheck-unfinished-%s", owner).text)};
    if (!record_read(&out->record, folder, owner, error)) return false;
    if (!out->record.count)
        out->record.inherited = looks_like_ours(outputs_path(out, mark).text, NULL);
    return true;
}

bool outputs_lock(outputs *out, bool waits, const char *what, oc_error *error) {
    return folder_create(out->folder.text, error) &&
           record_lock(&out->record, waits, what, error) && tree_remove(out->drafts.text, error) &&
           folder_create(out->drafts.text, error);
}

/* Whether orbitcheck wrote this file, and nobody has changed it since. */
static bool outputs_owns(const outputs *out, const char *name) {
    if (record_has_name(&out->record, name)) return record_matches(&out->record, name);
    return out->record.inherited &&
           looks_like_ours(outputs_path(out, name).text, outputs_draft(out, name).text);
}

/* An input may be a state, which is a folder, so the three files that are read from it count
 * too. */
bool outputs_is_input(const outputs *out, const char *name) {
    static const char *const within[] = {".", "state.txt", "particles.csv", "fields.csv"};
    const file_path path = outputs_path(out, name);
    for (size_t i = 0; i < MAX_INPUTS; i++)
        for (size_t w = 0; out->rules.inputs[i] && *out->rules.inputs[i] && w < COUNT_OF(within);
             w++)
            if (files_are_same(path_join(out->rules.inputs[i], within[w]).text, path.text))
                return true;
    return false;
}

bool outputs_may_replace(const outputs *out, const char *name, oc_error *error) {
    const file_path path = outputs_path(out, name);
    struct stat status;
    if (lstat(path.text, &status) != 0) return true;
    if (outputs_is_input(out, name))
        return refuse(
            error,
            "%.1024s is an input, and would be overwritten; choose another --out or output_prefix",
            path.text);
    return out->rules.force || outputs_owns(out, name) ||
           refuse(error,
                  "%.1024s is in the way, and orbitcheck did not write it as it stands; nothing "
                  "was changed. Move it, choose another --out, or give --force to replace it",
                  path.text);
}

typedef enum { CHECK, ENTER, MOVE } draft_action;

static bool move_in(const outputs *out, const char *name, oc_error *error) {
    const file_path to = outputs_path(out, name);
    return folder_create(path_folder(to.text).text, error) &&
           (rename(outputs_draft(out, name).text, to.text) == 0 ||
            refuse(error, "cannot write %.1024s: %s", to.text, strerror(errno)));
}

/* Does `action` to a drafted file, or to each file in a drafted folder. `record` is the record of
 * `out`, and only ENTER uses it. */
/* NOLINTNEXTLINE(misc-no-recursion): our own drafts are three folders deep at most */
static bool visit_drafts(const outputs *out, file_record *record, const char *name,
                         draft_action action, oc_error *error) {
    const file_path path = outputs_draft(out, name);
    if (!file_is_folder(path.text))
        return action == CHECK   ? outputs_may_replace(out, name, error)
               : action == ENTER ? record_enter(record, name, path.text, WHOLE_FILE, error)
                                 : move_in(out, name, error);
    listing names = folder_list(path.text);
    bool sound = true;
    for (size_t i = 0; sound && i < names.count; i++)
        sound =
            visit_drafts(out, record, path_join(name, listing_name(&names, i)).text, action, error);
    listing_free(&names);
    return sound;
}

bool outputs_may_commit(const outputs *out, const char *name, oc_error *error) {
    return visit_drafts(out, NULL, name, CHECK, error);
}

bool outputs_commit(outputs *out, const char *name, oc_error *error) {
    return outputs_may_commit(out, name, error) &&
           visit_drafts(out, &out->record, name, ENTER, error) &&
           visit_drafts(out, NULL, name, MOVE, error);
}

/* Flushes a file or a folder. Some file systems cannot flush a folder and say so with EINVAL, which
 * is no error. */
static bool flush_to_disk(const char *path, oc_error *error) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    const int failure = descriptor < 0 || (fsync(descriptor) != 0 && errno != EINVAL) ? errno : 0;
    if (descriptor >= 0) close(descriptor);
    return !failure || refuse(error, "cannot write %.1024s: %s", path, strerror(failure));
}

bool outputs_commit_together(outputs *out, const char *name, const char *last, oc_error *error) {
    const file_path from = outputs_draft(out, name), to = outputs_path(out, name),
                    last_name = path_join(name, last);
    listing names = folder_list(from.text);
    bool sound =
        outputs_may_commit(out, name, error) && visit_drafts(out, &out->record, name, ENTER, error);
    for (size_t i = 0; sound && i < names.count; i++)
        sound = flush_to_disk(path_join(from.text, listing_name(&names, i)).text, error);
    sound = sound && flush_to_disk(from.text, error) && flush_to_disk(out->record.path.text, error);
    if (sound && rename(from.text, to.text) != 0) {
        sound = file_remove(outputs_path(out, last_name.text).text, error);
        for (size_t i = 0; sound && i < names.count; i++)
            sound = !strcmp(listing_name(&names, i), last) ||
                    move_in(out, path_join(name, listing_name(&names, i)).text, error);
        sound = sound && move_in(out, last_name.text, error) && flush_to_disk(to.text, error);
    }
    listing_free(&names);
    return sound && flush_to_disk(out->folder.text, error) && tree_remove(from.text, error);
}

bool outputs_commit_growing(outputs *out, const char *name, oc_error *error) {
    const file_path path = outputs_draft(out, name);
    return record_enter(&out->record, name, path.text, file_size(path.text), error) &&
           move_in(out, name, error);
}

bool outputs_end_growth(outputs *out, const char *name, oc_error *error) {
    return record_enter(&out->record, name, outputs_path(out, name).text, WHOLE_FILE, error);
}

bool outputs_remove(outputs *out, const char *name, bool forced, oc_error *error) {
    if (!(forced || outputs_owns(out, name)) || outputs_is_input(out, name)) return true;
    if (!file_remove(outputs_path(out, name).text, error)) return false;
    for (file_path within = path_folder(name);
         strcmp(within.text, ".") != 0 && rmdir(outputs_path(out, within.text).text) == 0;)
        within = path_folder(within.text);
    return true;
}

bool outputs_remove_recorded(outputs *out, oc_error *error) {
    for (size_t i = 0; i < out->record.count; i++)
        if (!outputs_remove(out, out->record.entries[i].name, false, error)) return false;
    return true;
}

void outputs_close(outputs *out) {
    oc_error ignored = {0};
    if (out->record.file) tree_remove(out->drafts.text, &ignored);
    record_close(&out->record);
}
