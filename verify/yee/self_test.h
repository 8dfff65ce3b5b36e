/* With no outside kernel, the driver shows that it passes and names our model of each scheme. */
#ifndef YEE_SELF_TEST_H
#define YEE_SELF_TEST_H

#include "yee/search.h"

/* `orbits` is room for each model's own. */
void yee_check_models(driver_run *run, yee_workspace *room, yee_orbits orbits, gsl_rng *random,
                      table_writer *out);

#endif
