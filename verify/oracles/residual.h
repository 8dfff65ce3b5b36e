/* The residual of an equation: how far its two sides are apart, in units of what may separate
 * them. */
#ifndef RESIDUAL_H
#define RESIDUAL_H

#include "oracles/limits.h"

#include <stdbool.h>
#include <stddef.h>

/* What may separate the two sides of an equation. `rounding` bounds what rounding does to a single
 * value, and `solving` what an unfinished solve does to the RMS of all values. */
typedef struct {
    double rounding, solving;
} allowance;

/* The residual of one equation over all particles or nodes. Start it at zero. */
typedef struct {
    size_t item; /* the particle or node that is furthest off */
    int component;
    double expected, actual;
    double worst, outlier, squares;
    size_t count;
} equation_residual;

/* Adds the comparison of one component of one particle or node. */
void residual_note(equation_residual *m, size_t item, int component, double expected, double actual,
                   allowance allowed);

/* The residual over its limit. The equation holds if this is at most 1, and a NaN is kept. */
double residual_over_limit(const equation_residual *m);

/* Makes residual_over_limit() return `ratio`, and keeps the place of the worst value. */
void residual_set_over_limit(equation_residual *m, double ratio);

/* One component of one term of an equation, measured against the same allowance as the equation's
 * error. The term's size tells how small a mistake in it the equation can see. Its least-squares
 * fit to the error tells whether it is the cause. */
typedef struct {
    double squares, outlier; /* the term's own size, measured as a residual is */
    double excess;           /* the error is about this times the term */
    double left;             /* the sum of the squared errors that remain after that fit */
} term_fit;

void term_fit_note(term_fit *fit, double term, double error, allowance allowed);

/* The least relative error in some components of a term that fails the equation `m`. It is infinite
 * if the term is zero. */
double term_least_seen(const term_fit *fits, size_t components, const equation_residual *m);

/* Whether some factor on each component of the term would make the equation `m` hold. */
bool term_explains(const term_fit fits[3], const equation_residual *m);

/* The one factor on the term that fits all three components best. */
double term_factor(const term_fit fits[3]);

#endif
