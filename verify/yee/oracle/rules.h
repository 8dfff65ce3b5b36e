/* The known rules for the current out of the plane, in one or two dimensions. That current is q
 * times the shift times a set of weights. A rule cuts the orbit into legs, and gives each leg its
 * weights. */
#ifndef YEE_RULES_H
#define YEE_RULES_H

#include "yee/oracle/schemes.h"

/* How a rule cuts the orbit. The legs of the first three lie on the orbit, and the others lead
 * through a relay point. */
typedef enum {
    LEGS_WHOLE,
    LEGS_PIECES,   /* the pieces between knots, each for its fraction of the step */
    LEGS_INTEGRAL, /* infinitely many legs, whose kind of weights does not matter */
    LEGS_ZIGZAG_HALVES,
    LEGS_EZ_FIRST,
    LEGS_EZ_BY_LENGTH,
    LEGS_ZIGZAG_BY_LENGTH,
    LEGS_EZ_HALVES,
    LEG_KINDS
} yee_legs;

/* How a rule weighs one leg. X and Y are the spline's weights along x and y, and 0 and 1 are the
 * two ends of the leg. */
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

/* The rule that belongs to a scheme: what the scheme gives in three dimensions, summed along z, for
 * an orbit that crosses no knot of z. */
yee_rule yee_own_rule(yee_scheme scheme);

/* The scheme that takes these legs. */
yee_scheme yee_scheme_of_legs(yee_legs legs);

/* Finds the current that a rule gives. It sets three values per node, of which only the components
 * out of the plane mean anything. */
void yee_current_by_rule(yee_rule rule, const yee_orbit *orbit, double *current);

#endif
