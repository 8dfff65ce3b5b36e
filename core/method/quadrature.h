/* Gauss-Legendre rules. */
#ifndef OC_QUADRATURE_H
#define OC_QUADRATURE_H

#include "orbitcheck/solver.h"

enum { OC_PADDING = 8 }; /* doubles in the widest vector */

/* A Gauss-Legendre rule on [0, 1], nodes ascending, zeros after the last. */
typedef struct {
    int points;
    double node[OC_MAX_GAUSS_POINTS + OC_PADDING], weight[OC_MAX_GAUSS_POINTS + OC_PADDING];
} oc_gauss_rule;

/* The fewest Gauss points that are exact for every orbit integral on one segment: the least n with
 * 2n - 1 >= 3 degree (4.40). */
#define OC_EXACT_POINTS(degree) ((3 * (degree) + 2) / 2)

void oc_gauss_rule_init(oc_gauss_rule *rule, int points);

#endif
