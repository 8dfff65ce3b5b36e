#include "harness/experiments/fit.h"

#include <gsl/gsl_fit.h>
#include <math.h>

void fit_add(line_fit *fit, double x, double y) {
    if (fit->count < MAX_FIT_POINTS) {
        fit->x[fit->count] = x;
        fit->y[fit->count] = y;
    }
    fit->count++;
}

double fit_slope(const line_fit *fit) {
    double intercept, slope, covariance[3], squares;
    if (fit->count < 3 || fit->count > MAX_FIT_POINTS) return NAN;
    gsl_fit_linear(fit->x, 1, fit->y, 1, fit->count, &intercept, &slope, &covariance[0],
                   &covariance[1], &covariance[2], &squares);
    return slope;
}
