/* What holds for every charge-conserving scheme on the Yee mesh, and how far one orbit is from it.
 */
#ifndef YEE_IDENTITIES_H
#define YEE_IDENTITIES_H

#include "trials/property.h"
#include "trials/yee_kernel.h"

/* The most telling first. */
typedef enum {
    YEE_CONTINUITY,
    YEE_TOTAL,
    YEE_ONE_AXIS,
    YEE_CENTRE,
    YEE_NOT_NEGATIVE,
    YEE_MATCHES,
    YEE_ADDS,
    YEE_SCALES,
    YEE_MOVES,
    YEE_CONSTANT,
    YEE_ADJOINT,
    YEE_INTERPOLATES,
    YEE_PROPERTIES
} yee_property;

_Static_assert((int)YEE_PROPERTIES <= (int)MAX_PROPERTIES, "findings have room for them");

extern const property yee_properties[YEE_PROPERTIES];

/* Room for three values a node of any block. */
typedef double yee_field[3 * YEE_MAX_AXIS * YEE_MAX_AXIS * YEE_MAX_AXIS];

typedef struct {
    yee_field current, expected, other, e, b;
} yee_workspace;

typedef struct {
    const yee_kernel *kernel;
    yee_workspace *room;
    yee_scheme scheme; /* to match node by node, or YEE_SCHEMES */
    bool in_plane_only;
    phrase *picture; /* if set, gets the values around the worst node of `pictured` */
    yee_property pictured;
} yee_examiner;

bool yee_applies(const yee_examiner *e, yee_property which);

/* Fills MAX_FINDINGS findings, for the properties whose bit is in `wanted`. An abnormal end of the
 * kernel is the last of them, and leaves the others zero. */
void yee_examine(const yee_examiner *e, const yee_orbit *orbit, unsigned wanted, finding *findings);

#endif
