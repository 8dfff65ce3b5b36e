/* Checks that a routine for many particles gives the sum of their single deposits. */
#ifndef YEE_BATCHES_H
#define YEE_BATCHES_H

#include "yee/identities.h"

#include <gsl/gsl_rng.h>

/* Tries batches of growing size. It stops at the smallest that fails, and describes that batch in
 * `input`. */
finding yee_check_batches(const yee_examiner *e, driver_run *run, gsl_rng *random,
                          fixed_string *input);

#endif
