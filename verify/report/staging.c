#include "report/staging.h"

#include "checks/checks.h"
#include "io/text.h"

#include <errno.h>
#include <string.h>

static bool is_exhibit(const stage *s, const char *name) {
    for (const exhibit *e = s->exhibits; e->name; e++) {
        const size_t length = strlen(e->name);
        if (strncmp(name, e->name, length) != 0) continue;
        const char *ending = name + length;
        if (!strcmp(ending, ".csv") ||
            (e->form == AS_FIGURE && (!strcmp(ending, ".svg") || !strcmp(ending, ".pdf"))) ||
            (e->form == AS_TABLE_AND_LATEX && !strcmp(ending, ".tex")))
            return true;
    }
    return false;
}

/* A name that the next report is sure to want, if the run gets that far. */
static bool is_expected(const stage *s, const char *name) {
    return is_exhibit(s, name) || !strcmp(name, "checks.csv");
}

/* A saved problem, in which the user has put nothing else. */
static bool is_our_problem(const char *folder) {
    listing names = folder_list(folder);
    bool ours = file_starts_with(path_join(folder, "problem.deck").text, "# orbitcheck ");
    for (size_t i = 0; ours && i < names.count; i++)
        ours = name_matches(listing_name(&names, i), "problem.deck start before after");
    listing_free(&names);
    return ours;
}

/* A table is told by its columns. Until the new one is there to give them, it passes if it lies
 * beside a checks.csv of ours. The columns of faults.csv are those of the drivers, and shift. */
static bool is_our_table(const stage *s, const char *name) {
    const file_path path = path_join(s->folder.text, name), fresh = path_join(s->hidden.text, name);
    if (!strcmp(name, "checks.csv")) return table_has_columns(path.text, checks_header);
    if (!strcmp(name, "not_checked.csv")) return table_has_columns(path.text, unchecked_header);
    if (!strcmp(name, "faults.csv")) return file_starts_with(path.text, "fault,caught,");
    if (file_exists(fresh.text))
        return table_has_columns(path.text, file_first_line(fresh.text).text);
    return is_exhibit(s, name) &&
           table_has_columns(path_join(s->folder.text, "checks.csv").text, checks_header) &&
           strchr(file_first_line(path.text).text, ',');
}

static bool is_ours(const stage *s, const char *name) {
    const file_path path = path_join(s->folder.text, name);
    if (name_matches(name, "*.csv")) return is_our_table(s, name);
    if (name_matches(name, "degree[1-4]_*.replay"))
        return file_holds(path.text, "\nreplay_format = ");
    if (name_matches(name, "degree[1-4]_*")) return is_our_problem(path.text);
    if (!is_exhibit(s, name)) return false;
    return name_matches(name, "*.tex") ? file_holds(path.text, "Unsplit (paper) & Split (paper)")
                                       : figure_is_ours(path.text);
}

static bool is_in_the_way(const stage *s, const char *name) {
    return is_expected(s, name) || file_exists(path_join(s->hidden.text, name).text);
}

bool stage_check(const stage *s, const overwriting *rules, oc_error *error) {
    listing names = folder_list(s->folder.text);
    bool clear = true;
    for (size_t i = 0; clear && i < names.count; i++) {
        const char *name = listing_name(&names, i);
        const bool ours = is_ours(s, name);
        if (ours || is_in_the_way(s, name))
            clear = may_replace(rules, path_join(s->folder.text, name).text, ours, error);
    }
    listing_free(&names);
    return clear;
}

bool stage_foresee(stage *s, const char *folder, const exhibit *exhibits, const overwriting *rules,
                   oc_error *error) {
    *s = (stage){.folder = path_format("%s", folder),
                 .hidden = path_join(folder, ".orbitcheck-unfinished"),
                 .exhibits = exhibits};
    return stage_check(s, rules, error);
}

bool stage_open(stage *s, oc_error *error) {
    return folder_create(s->folder.text, error) &&
           lock_take(&s->lock, path_join(s->folder.text, ".orbitcheck-lock").text, s->folder.text,
                     error) &&
           tree_remove(s->hidden.text, error) && folder_create(s->hidden.text, error);
}

/* checks.csv goes last, as the other tables may be told by it. */
static bool remove_earlier(const stage *s, oc_error *error) {
    listing names = folder_list(s->folder.text);
    bool sound = true;
    for (size_t i = 0; sound && i < names.count; i++) {
        const char *name = listing_name(&names, i);
        const file_path path = path_join(s->folder.text, name);
        const bool ours = is_ours(s, name);
        if (strcmp(name, "checks.csv") != 0 && (ours || is_in_the_way(s, name)))
            sound = ours ? tree_remove(path.text, error) : file_remove(path.text, error);
    }
    listing_free(&names);
    return sound && file_remove(path_join(s->folder.text, "checks.csv").text, error);
}

bool stage_commit(const stage *s, oc_error *error) {
    bool sound = remove_earlier(s, error);
    listing names = folder_list(s->hidden.text);
    for (size_t i = 0; sound && i < names.count; i++) {
        const file_path to = path_join(s->folder.text, listing_name(&names, i));
        sound = rename(path_join(s->hidden.text, listing_name(&names, i)).text, to.text) == 0 ||
                refuse(error, "cannot write %.1024s: %s", to.text, strerror(errno));
    }
    listing_free(&names);
    return sound;
}

void stage_close(stage *s) {
    oc_error ignored = {0};
    if (s->lock.held) tree_remove(s->hidden.text, &ignored);
    lock_release(&s->lock);
}
