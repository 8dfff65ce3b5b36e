#ifndef REPORT_ITEM_H
#define REPORT_ITEM_H

/* NAME.csv in a report: shown as it is, or drawn by reports/plots/NAME.gp. A list of exhibits ends
 * with a NULL name. */
typedef struct {
    const char *name;
    enum { AS_TABLE, AS_TABLE_AND_LATEX, AS_FIGURE } form;
    const char *caption;
} exhibit;

enum { MAX_EXHIBITS = 32 };

typedef struct {
    exhibit list[MAX_EXHIBITS + 1];
} exhibit_list;

#endif
