/* Saves the input of a whole run on which a check failed, so that the user can run it again. */
#ifndef SAVED_PROBLEM_H
#define SAVED_PROBLEM_H

#include "decks/simulation.h"
#include "harness/checks/context.h"

/* Writes the folder degree<r>_<stem>, with a deck and, unless `start` is NULL, the state that it
 * starts from. The deck becomes the check's replay file. Returns the folder. */
file_path save_problem(driver_run *run, const deck *settings, const time_level *start,
                       const char *stem, check *failed);

/* Saves a run's deck as the input of every failed check that has no saved input yet. A driver that
 * judges one run after another calls this after each run's checks. `name` tells the run from the
 * others in the names of files. */
void attach_run_to_failures(driver_run *run, const char *name, const deck *settings,
                            run_overrides overrides);

#endif
