/* Values published by the paper's authors, from the tables in cases/. */
#ifndef PUBLISHED_H
#define PUBLISHED_H

#include "harness/experiments/experiment.h"

typedef struct {
    size_t step;
    double field_energy, total_energy, e_mode_abs;
    double agreement; /* the relative difference allowed */
} published_row;

typedef struct {
    size_t count;
    published_row row[16];
} published_rows;

/* The rows that cases/published.csv has for a deck. It is an error if it has none. */
published_rows published_values(const char *deck_name, oc_error *error);

/* Checks a run of that deck against each of its published rows. */
void published_check(driver_run *run, const char *deck_name, const experiment *done);

/* The chain-rule residual in the paper's Table 1 or 2; NaN if the paper has no such entry. */
double published_residual(int degree, double crossing, bool split, oc_error *error);

#endif
