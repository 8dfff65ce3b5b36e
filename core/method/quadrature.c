#include "method/quadrature.h"

#include "method/numeric.h"

typedef struct {
    long double value, slope;
} legendre_point;

static legendre_point legendre(int n, long double x) {
    long double previous = 1, value = x;
    for (int k = 2; k <= n; k++) {
        const long double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
    }
    return (legendre_point){value, n * (x * value - previous) / (x * x - 1)};
}

/* Finds the roots of the Legendre polynomial by Newton's method. It works in extended precision, so
 * that only the last rounding remains. */
void oc_gauss_rule_init(oc_gauss_rule *rule, int points) {
    *rule = (oc_gauss_rule){.points = points};
    for (int i = 0; i < points; i++) {
        long double x = -cos(OC_PI * (i + 0.75) / (points + 0.5));
        for (int pass = 0; pass < 6; pass++) {
            const legendre_point p = legendre(points, x);
            x -= p.value / p.slope;
        }
        const long double slope = legendre(points, x).slope;
        rule->node[i] = (double)((1 + x) / 2);
        rule->weight[i] = (double)(1 / ((1 - x * x) * slope * slope));
    }
}
