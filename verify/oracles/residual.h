/* How far the two sides of an equation are apart, in units of what may separate them. */
#ifndef RESIDUAL_H
#define RESIDUAL_H

#include "oracles/limits.h"

#include <stdbool.h>
#include <stddef.h>

/* What rounding can do to a single value, and what an unfinished solve can do to the RMS. */
typedef struct {
    double rounding, solving;
} allowance;

typedef struct {
    size_t item; /* the particle or node that is worst off */
    int component;
    double expected, actual;
    double worst, outlier, squares;
    size_t count;
} equation_residual;

void residual_note(equation_residual *m, size_t item, int component, double expected, double actual,
                   allowance allowed);

/* The equation holds if this is at most 1. A NaN is kept. */
double residual_over_limit(const equation_residual *m);

/* Makes residual_over_limit() give `ratio`, and keeps the place. */
void residual_set_over_limit(equation_residual *m, double ratio);

/* One component of one term of an equation, measured against the same allowance as the error. Its
 * size tells how small an error in it the equation can see. Its least-squares fit to the error
 * tells whether it is the culprit. */
typedef struct {
    double squares, outlier; /* of the term, as in a misfit */
    double excess;           /* the error is about this times the term */
    double left;             /* the squares of what that leaves of the error */
} term_fit;

void term_fit_note(term_fit *fit, double term, double error, allowance allowed);

/* The least relative error in some components of a term that fails the equation `m`. It is infinite
 * if the term is zero. */
double term_least_seen(const term_fit *fits, size_t components, const equation_residual *m);

/* Whether a factor on each of its components would make the equation hold. */
bool term_explains(const term_fit fits[3], const equation_residual *m);

/* The one factor that fits all three components best. */
double term_factor(const term_fit fits[3]);

#endif
