/* Random numbers for trials and problems. */
#ifndef DRAW_H
#define DRAW_H

#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdbool.h>

static inline double draw_uniform(gsl_rng *random, double low, double high) {
    /* The generator gives 32 bits; two draws fill the whole mantissa. */
    const double coarse = gsl_rng_uniform(random);
    return low + (high - low) * (coarse + 0x1p-32 * gsl_rng_uniform(random));
}

/* A number from `low` to `high`, with every decade as likely as any other, so that no scale is
 * skipped. */
static inline double draw_log_uniform(gsl_rng *random, double low, double high) {
    return exp(draw_uniform(random, log(low), log(high)));
}

/* A whole number from 0 to choices - 1. */
static inline int draw_choice(gsl_rng *random, int choices) {
    return (int)gsl_rng_uniform_int(random, (unsigned long)choices);
}

static inline bool draw_one_in(gsl_rng *random, int cases) {
    return draw_choice(random, cases) == 0;
}

static inline double draw_sign(gsl_rng *random) {
    return draw_one_in(random, 2) ? -1 : 1;
}

#endif
