/* Values published by the paper's authors, from the tables in cases/. */
#ifndef PUBLISHED_H
#define PUBLISHED_H

#include "runs/experiment.h"

/* One check for each step of this deck that cases/published.csv lists. */
void published_check(driver_run *run, const char *deck_name, const experiment *done);

/* The chain-rule residual in the paper's Table 1 or 2; NaN if the paper has no such entry. */
double published_residual(int degree, double crossing, bool split, oc_error *error);

#endif
