/* What a step has tested. A part of the method is tested only if an error in it would have failed
 * an equation. */
#ifndef COVERAGE_H
#define COVERAGE_H

#include "drivers/audit/readings.h"
#include "harness/checks/context.h"

/* Writes sensitivity.csv. Each part that was idle, or below the noise, is noted as not checked. */
void check_coverage(driver_run *run, const reading *step);

#endif
