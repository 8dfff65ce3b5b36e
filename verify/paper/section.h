/* A section is one driver's part of the paper: some of its tables and figures, and the claims that
 * are made of them. */
#ifndef SECTION_H
#define SECTION_H

#include "harness/checks/report_item.h"
#include "paper/claims.h"
#include "paper/paper_runs.h"

typedef struct {
    void (*write)(driver_run *run, const paper_runs *runs); /* writes its files; may be NULL */
    void (*claim)(const claim_table *claims);
    report_item report_items[6]; /* ends with an empty item */
    /* Which of the paper's two runs its figures need. */
    enum { SHOWS_BOTH_RUNS, SHOWS_SPLIT_RUN, SHOWS_NO_RUN } shows;
} paper_section;

/* Writes the tables of each section, and then claims.csv from those tables. */
void paper_reproduce(driver_run *run, const paper_runs *runs, const paper_section *const *sections,
                     size_t count);

/* Writes one section and its claims, for a driver that runs by itself. It first makes the runs that
 * the section shows, with paper_deck(). */
void paper_reproduce_section(driver_run *run, const paper_section *section);

/* The report's entry for claims.csv. */
extern const report_item claims_items[];

#endif
