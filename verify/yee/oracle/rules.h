/* The known ways to deposit the current out of the plane, in one or two dimensions. It is q d times
 * a set of weights. A rule cuts the orbit into legs, and gives each leg its weights. */
#ifndef YEE_RULES_H
#define YEE_RULES_H

#include "yee/oracle/schemes.h"

/* The first three lie on the orbit. The others lead through a relay point. */
typedef enum {
    LEGS_WHOLE,
    LEGS_PIECES,   /* between knots, each by its share of the step */
    LEGS_INTEGRAL, /* infinitely many, so that their weights do not matter */
    LEGS_ZIGZAG_HALVES,
    LEGS_EZ_FIRST,
    LEGS_EZ_BY_LENGTH,
    LEGS_ZIGZAG_BY_LENGTH,
    LEGS_EZ_HALVES,
    LEG_KINDS
} yee_legs;

/* X and Y are the weights along x and y, and 0 and 1 are the ends of a leg. */
typedef enum {
    WEIGHTS_THIRDS, /* (X0 Y0 + X1 Y1) / 3 + (X0 Y1 + X1 Y0) / 6 */
    WEIGHTS_MIDPOINT,
    WEIGHTS_ENDS,  /* (X0 Y0 + X1 Y1) / 2 */
    WEIGHTS_MEANS, /* (X0 + X1) (Y0 + Y1) / 4 */
    WEIGHTS_THIRDS_SWAPPED,
    WEIGHT_KINDS
} yee_leg_weights;

typedef struct {
    yee_legs legs;
    yee_leg_weights weights;
} yee_rule;

extern const char *const yee_legs_names[LEG_KINDS], *const yee_leg_weights_names[WEIGHT_KINDS];

/* What the scheme gives in three dimensions, summed along z, if the orbit crosses no knot of z. */
yee_rule yee_own_rule(yee_scheme scheme);

/* The scheme that takes these legs. */
yee_scheme yee_scheme_of_legs(yee_legs legs);

/* Sets three values a node, of which only those out of the plane mean anything. */
void yee_current_by_rule(yee_rule rule, const yee_orbit *orbit, double *current);

#endif
