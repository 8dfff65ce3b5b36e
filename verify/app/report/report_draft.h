/* The files that one driver writes for a report. They are drafts, and replace the earlier report's
 * files only when all drivers are done. Until then an interrupt or an error loses nothing. */
#ifndef REPORT_DRAFT_H
#define REPORT_DRAFT_H

#include "harness/checks/report_item.h"
#include "io/outputs.h"

typedef struct {
    outputs files;
    const report_item *report_items;
} report_draft;

/* Opens the driver's folder before any work is done, and refuses if a file that is not ours has the
 * name of one of its report items. Close draft.files even after a failure. */
bool report_draft_open(report_draft *s, const char *folder, const report_item *report_items,
                       const overwrite_rules *rules, oc_error *error);

/* Refuses if a file that is not ours is in the way of any draft. Call it when the driver has
 * written its files. */
bool report_draft_may_commit(const report_draft *s, oc_error *error);

/* Removes all that an earlier report left in the folder, so that nothing stale passes for new, and
 * gives the drafts their names. */
bool report_draft_commit(report_draft *s, oc_error *error);

#endif
