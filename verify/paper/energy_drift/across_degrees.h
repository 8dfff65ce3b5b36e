/* What the paper's run shows when it is repeated at each degree. */
#ifndef ACROSS_DEGREES_H
#define ACROSS_DEGREES_H

#include "paper/paper_runs.h"

/* Opens defect_work.csv, which has each step's change of energy beside the work of its chain-rule
 * defect. */
table_writer *defect_work_open(driver_run *run);

/* Adds the unsplit run of this degree, unless its drift is only roundoff and so shows nothing. */
void defect_work_add(driver_run *run, table_writer *out, const paper_runs *runs);

#endif
