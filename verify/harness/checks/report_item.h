/* A report item is a table or a figure that a driver writes, and that the report's page shows. */
#ifndef REPORT_ITEM_H
#define REPORT_ITEM_H

/* One table or figure. The driver writes NAME.csv. The page shows that as a table, or as the figure
 * that reports/plots/NAME.gp draws from it. A list of items ends with one whose name is NULL. */
typedef struct {
    const char *name;
    enum { AS_TABLE, AS_TABLE_AND_LATEX, AS_FIGURE } form;
    const char *caption;
} report_item;

enum { MAX_REPORT_ITEMS = 32 };

typedef struct {
    report_item list[MAX_REPORT_ITEMS + 1];
} report_item_list;

#endif
