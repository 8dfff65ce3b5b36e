/* Random number generators from a seed. */
#ifndef SEED_H
#define SEED_H

#include <gsl/gsl_rng.h>

/* A generator seeded with the low 32 bits of `seed`, or NULL when memory runs out. GSL would
 * replace a seed of 0 by 4357, so the seed also gets a higher bit, which the generator ignores. */
static inline gsl_rng *random_from_seed(unsigned long long seed) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    if (random) gsl_rng_set(random, (unsigned long)(seed | 1ULL << 32));
    return random;
}

#endif
