#include "oracles/misfit.h"

#include <math.h>

static double over(double error, double allowed) {
    return error == 0 ? 0 : error / allowed;
}

void misfit_note(misfit *m, size_t item, int component, double expected, double actual,
                 allowance allowed) {
    const double error = fabs(actual - expected),
                 ratio = over(error, allowed.rounding + allowed.solving);
    m->count++;
    m->squares += ratio * ratio;
    m->outlier = fmax(m->outlier, over(error, allowed.rounding + OUTLIER * allowed.solving));
    if (isnan(m->worst) || ratio <= m->worst) return;
    m->worst = ratio;
    m->item = item;
    m->component = component;
    m->expected = expected;
    m->actual = actual;
}

double misfit_ratio(const misfit *m) {
    if (!m->count || isnan(m->worst)) return m->worst;
    return fmax(sqrt(m->squares / (double)m->count), m->outlier);
}
