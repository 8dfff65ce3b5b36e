/* Runs a driver's properties on random trials, and turns a failure into a small replay file. */
#ifndef SEARCH_H
#define SEARCH_H

#include "checks/context.h"
#include "trials/property.h"

void search_trials(driver_run *run, const examination *exam);

/* Saves a failed check's input beside the run's tables. */
void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed);

#endif
