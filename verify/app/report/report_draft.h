/* A driver's files are drafts, and take the place of the earlier ones only when the whole report is
 * done. Until then an interrupt or an error loses nothing. */
#ifndef REPORT_DRAFT_H
#define REPORT_DRAFT_H

#include "harness/checks/report_item.h"
#include "io/outputs.h"

typedef struct {
    outputs files;
    const report_item *report_items;
} report_draft;

/* Refuses, before any work is done, if a file that is not ours is in the way. Close the files in
 * any case. */
bool report_draft_open(report_draft *s, const char *folder, const report_item *report_items,
                       const overwrite_rules *rules, oc_error *error);

/* Refuses likewise, now that the drafts are there. */
bool report_draft_may_commit(const report_draft *s, oc_error *error);

/* Removes all that an earlier report left, so that nothing stale passes for new, and moves in. */
bool report_draft_commit(report_draft *s, oc_error *error);

#endif
