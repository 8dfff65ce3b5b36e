/* A routine for many particles must give the sum of their single deposits. */
#ifndef YEE_BATCHES_H
#define YEE_BATCHES_H

#include "yee/identities.h"

#include <gsl/gsl_rng.h>

/* Stops at the smallest batch that fails, and says which that is in `input`. */
finding yee_check_batches(const yee_examiner *e, driver_run *run, gsl_rng *random,
                          fixed_string *input);

#endif
