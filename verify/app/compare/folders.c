#include "app/compare/compare.h"
#include "io/outputs.h"
#include "io/text.h"

#include <string.h>

enum { MAX_DEPTH = 16 }; /* also ends a loop of links */

typedef struct {
    tolerances *given;
    comparison *total;
    oc_error *error;
} walk;

typedef bool table_visitor(const walk *w, const char *path, const char *counterpart);

/* Visits each CSV file under `folder` in order of name, with its place under `other`. Runs that
 * were set aside are left out. */
/* NOLINTNEXTLINE(misc-no-recursion): the depth is bounded */
static bool visit_tables(const walk *w, const char *folder, const char *other, int depth,
                         table_visitor *visit) {
    if (depth > MAX_DEPTH)
        return refuse(w->error, "%s: folders nest more than %d deep", folder, MAX_DEPTH);
    listing names = folder_list(folder);
    bool sound =
        !names.failure || refuse(w->error, "%s: cannot read: %s", folder, strerror(names.failure));
    for (size_t i = 0; sound && i < names.count; i++) {
        const char *name = listing_name(&names, i);
        const file_path path = path_join(folder, name), counterpart = path_join(other, name);
        if (name_matches(name, "*_" SET_ASIDE_ENDING "[0-9]*")) continue;
        if (file_is_folder(path.text))
            sound = visit_tables(w, path.text, counterpart.text, depth + 1, visit);
        else if (name_matches(name, "*.csv"))
            sound = visit(w, path.text, counterpart.text);
    }
    listing_free(&names);
    return sound;
}

static bool compare_one(const walk *w, const char *expected, const char *actual) {
    if (file_exists(actual)) return compare_tables(expected, actual, w->given, w->total, w->error);
    print_line("%s: the file is missing", actual);
    w->total->tables++;
    w->total->differing++;
    return true;
}

static bool mention_extra(const walk *w, const char *actual, const char *expected) {
    if (!w->given->quiet && !file_exists(expected)) print_line("%s: note: extra file", actual);
    return true;
}

bool compare_paths(const char *expected, const char *actual, tolerances *given, comparison *total,
                   oc_error *error) {
    if (!file_exists(expected) || !file_exists(actual))
        return refuse(error, "%s: no such file or folder",
                      file_exists(expected) ? actual : expected);
    if (file_is_folder(expected) != file_is_folder(actual))
        return refuse(error, "found a file and a folder; expected two CSV files or two folders");
    if (!file_is_folder(expected)) return compare_tables(expected, actual, given, total, error);
    const walk w = {.given = given, .total = total, .error = error};
    if (!visit_tables(&w, expected, actual, 0, compare_one)) return false;
    if (!total->tables)
        return refuse(error, "%s has no CSV file, so there is nothing to compare", expected);
    return visit_tables(&w, actual, expected, 0, mention_extra);
}
