#ifndef EXHIBIT_H
#define EXHIBIT_H

/* NAME.csv in a report: shown as it is, or drawn by reports/plots/NAME.gp. */
typedef struct {
    const char *name;
    enum { AS_TABLE, AS_FIGURE } form;
    const char *caption;
} exhibit;

#endif
