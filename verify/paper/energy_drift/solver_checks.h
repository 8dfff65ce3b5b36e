/* The checks of `energy-drift` that test our solver, and not the paper's theorem: any number of
 * threads gives the same bits, and `robust` solves the steps that defeat Picard. They belong to
 * this driver because they need whole runs. */
#ifndef SOLVER_CHECKS_H
#define SOLVER_CHECKS_H

#include "paper/paper_runs.h"

typedef struct {
    table_writer *hard_steps, *stiff_mixture;
} solver_tables;

solver_tables solver_tables_open(driver_run *run);
void solver_tables_close(solver_tables *out);

/* Makes all these checks at the run's degree. `quick` names the kernel for the long runs, and
 * `picard` holds the paper's deck as Picard solved it. */
void check_solver(driver_run *run, run_overrides quick, const paper_runs *picard,
                  const solver_tables *out);

/* The report's entries for the two tables. */
extern const report_item solver_items[];

#endif
