#ifndef SCENARIO_SHRINK_H
#define SCENARIO_SHRINK_H

#include "drivers/step/judge_scenario.h"

/* Makes a problem on which one aspect fails as small and plain as it can while it still fails, and
 * updates `found` to match. It stops after a few seconds' worth of work. */
void scenario_shrink(scenario *problem, const subject *tested, aspect which, finding *found);

#endif
