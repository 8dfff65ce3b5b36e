#include "app/report/report_draft.h"

#include <string.h>

/* Whether the page would take a file of this name for part of the new report. */
static bool is_expected(const report_draft *s, const char *name) {
    for (const report_item *e = s->report_items; e->name; e++) {
        const size_t length = strlen(e->name);
        if (strncmp(name, e->name, length) != 0) continue;
        const char *ending = name + length;
        if (!strcmp(ending, ".csv") ||
            (e->form == AS_FIGURE && (!strcmp(ending, ".svg") || !strcmp(ending, ".pdf"))) ||
            (e->form == AS_TABLE_AND_LATEX && !strcmp(ending, ".tex")))
            return true;
    }
    return !strcmp(name, "checks.csv") || !strcmp(name, "not_checked.csv");
}

static bool may_replace_expected(const report_draft *s, oc_error *error) {
    listing names = folder_list(s->files.folder.text);
    bool clear = true;
    for (size_t i = 0; clear && i < names.count; i++)
        clear = !is_expected(s, listing_name(&names, i)) ||
                outputs_may_replace(&s->files, listing_name(&names, i), error);
    listing_free(&names);
    return clear;
}

bool report_draft_open(report_draft *s, const char *folder, const report_item *report_items,
                       const overwrite_rules *rules, oc_error *error) {
    s->report_items = report_items;
    return outputs_open(&s->files, folder, "report", "checks.csv", rules, error) &&
           may_replace_expected(s, error);
}

bool report_draft_may_commit(const report_draft *s, oc_error *error) {
    return may_replace_expected(s, error) && outputs_may_commit(&s->files, ".", error);
}

bool report_draft_commit(report_draft *s, oc_error *error) {
    listing names = folder_list(s->files.folder.text);
    bool sound = outputs_remove_recorded(&s->files, error);
    for (size_t i = 0; sound && i < names.count; i++)
        sound = !is_expected(s, listing_name(&names, i)) ||
                outputs_remove(&s->files, listing_name(&names, i), true, error);
    listing_free(&names);
    return sound && outputs_commit(&s->files, ".", error);
}
