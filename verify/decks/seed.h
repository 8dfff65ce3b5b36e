#ifndef SEED_H
#define SEED_H

#include <gsl/gsl_rng.h>

/* A generator seeded with the low 32 bits, or NULL. GSL would take 4357 for a seed of 0, so it is
 * given a higher bit too, which it ignores. */
static inline gsl_rng *random_from_seed(unsigned long long seed) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    if (random) gsl_rng_set(random, (unsigned long)(seed | 1ULL << 32));
    return random;
}

#endif
