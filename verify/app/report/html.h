/* The pieces of a report page. `file` names are relative to the page's `folder`, and are ours. */
#ifndef HTML_H
#define HTML_H

#include "app/report/html_table.h"
#include "harness/checks/checks.h"
#include "io/files.h"

/* Copies reports/page.html from after the marker `from` (NULL: the start) up to the next one. */
bool html_template(FILE *page, const char *from, oc_error *error);

/* A CSV file as a table under its caption, with a link. Nothing if it has no rows. */
void html_table(FILE *page, const char *folder, const char *file, const char *caption);

/* Figures are embedded, so that the page can be sent on its own. `results` has the set-ups, and
 * `list` may be NULL. */
void html_report_items(FILE *page, const char *folder, const char *subfolder,
                       const report_item *list, const checks *results);

#endif
