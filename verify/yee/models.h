/* Our own kernels on the Yee mesh, one per scheme. With them the driver shows that it passes each
 * scheme, and gives it the right name. They share no code with the oracle, and use another formula:
 * a flux is q times the shift times the mean, over the leg, of the spline of one degree less. */
#ifndef YEE_MODELS_H
#define YEE_MODELS_H

#include "yee/kernel.h"

/* Bugs that a model can be given. Each was seen in a routine from a production code. */
typedef enum {
    FLAW_NONE,
    FLAW_CROSS_TERM,   /* out of the plane, the end of the orbit gets half its weight */
    FLAW_WHOLE_PIECES, /* on an axis with no shift, the gather weighs each piece 1 */
    FLAW_NO_TWELFTH    /* the transverse weight lacks its term dY dZ / 12 */
} yee_flaw;

typedef struct {
    yee_kernel kernel; /* first, so that its functions can find the rest */
    yee_scheme scheme;
    yee_flaw flaw;
} yee_model;

/* The model of a scheme. If `single`, its results are rounded to floats. Only the model of `direct`
 * declares its scheme. */
yee_model yee_model_of(yee_scheme scheme, int dimensions, bool single, yee_flaw flaw);

#endif
