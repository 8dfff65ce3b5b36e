#ifndef REPORT_ITEM_H
#define REPORT_ITEM_H

/* NAME.csv in a report: shown as it is, or drawn by reports/plots/NAME.gp. A list of exhibits ends
 * with a NULL name. */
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
