/* The paper's tables, figures and claims. */
#ifndef PAPER_H
#define PAPER_H

#include "launch/driver.h"
#include "runs/experiment.h"

/* The second runs the sweep over degrees and the phase-shifted deck on the whole mesh. */
extern const driver paper_driver, full_paper_driver;

/* The paper's deck, indexed by whether orbits are split. */
typedef experiment paper_runs[2];

void write_figure_data(driver_run *run, const paper_runs runs);
void write_latex_tables(driver_run *run);
void check_claims(driver_run *run, const paper_runs runs);

#endif
