/* A driver's share of the paper: some of its tables and figures, and the claims made of them. */
#ifndef SECTION_H
#define SECTION_H

#include "harness/checks/report_item.h"
#include "paper/claims.h"
#include "paper/paper_runs.h"

typedef struct {
    void (*write)(driver_run *run, const paper_runs *runs); /* may be NULL */
    void (*claim)(const claim_table *claims);
    report_item report_items[6]; /* with room for the empty one that ends them */
    enum { SHOWS_BOTH_RUNS, SHOWS_SPLIT_RUN, SHOWS_NO_RUN } shows;
} paper_section;

/* Writes the exhibits of each section, and then claims.csv from them. */
void paper_reproduce(driver_run *run, const paper_runs *runs, const paper_section *const *sections,
                     size_t count);

/* The same for one driver by itself, on one line of the paper's mesh. It takes the runs that it
 * shows. */
void paper_reproduce_section(driver_run *run, const paper_section *section);

extern const report_item claims_items[];

#endif
