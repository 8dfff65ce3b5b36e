/* A driver's share of the paper: some of its tables and figures, and the claims made of them. */
#ifndef SECTION_H
#define SECTION_H

#include "harness/checks/exhibit.h"
#include "paper/claims.h"
#include "paper/paper_runs.h"

typedef struct {
    void (*write)(driver_run *run, const paper_runs *runs);
    void (*claim)(const claim_table *claims);
    const exhibit *exhibits;
} paper_section;

/* Writes the exhibits of each section, and then claims.csv from them. */
void paper_reproduce(driver_run *run, const paper_runs *runs, const paper_section *const *sections,
                     size_t count);

extern const exhibit claims_exhibit;

#endif
