#include "oracles/residual.h"

#include <math.h>

static double over(double error, double allowed) {
    return error == 0 ? 0 : error / allowed;
}

void residual_note(equation_residual *m, size_t item, int component, double expected, double actual,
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

double residual_over_limit(const equation_residual *m) {
    if (!m->count || isnan(m->worst)) return m->worst;
    return fmax(sqrt(m->squares / (double)m->count), m->outlier);
}

void residual_set_over_limit(equation_residual *m, double ratio) {
    m->squares = 0;
    m->worst = m->outlier = ratio;
}

/* The fit is updated value by value, because sums of squares would lose their digits to
 * cancellation. */
void term_fit_note(term_fit *fit, double term, double error, allowance allowed) {
    const double whole = allowed.rounding + allowed.solving, t = over(term, whole);
    const double unexplained = over(error, whole) - fit->excess * t, squares = fit->squares + t * t;
    fit->outlier =
        fmax(fit->outlier, over(fabs(term), allowed.rounding + OUTLIER * allowed.solving));
    fit->left += unexplained * unexplained * (squares > 0 ? fit->squares / squares : 1);
    fit->excess += over(unexplained * t, squares);
    fit->squares = squares;
}

double term_least_seen(const term_fit *fits, size_t components, const equation_residual *m) {
    equation_residual dropped = {.count = m->count};
    for (size_t l = 0; l < components; l++) {
        dropped.squares += fits[l].squares;
        dropped.outlier = fmax(dropped.outlier, fits[l].outlier);
    }
    return 1 / residual_over_limit(&dropped);
}

/* The limit grows with the term's factor, since a term that is larger than it should be has more
 * rounding too. */
bool term_explains(const term_fit fits[3], const equation_residual *m) {
    const double left = fits[0].left + fits[1].left + fits[2].left;
    return m->count >= FEWEST_VALUES_FOR_HINT &&
           sqrt(left / (double)m->count) <= fmax(1, fabs(term_factor(fits))) &&
           sqrt(left) * HINT_GAIN <= sqrt(m->squares);
}

double term_factor(const term_fit fits[3]) {
    double weighted = 0, squares = 0;
    for (int l = 0; l < 3; l++) {
        weighted += fits[l].squares * fits[l].excess;
        squares += fits[l].squares;
    }
    return 1 + over(weighted, squares);
}
