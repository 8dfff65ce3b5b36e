/* The properties of every charge-conserving scheme on the Yee mesh, and how far a kernel is from
 * them on one orbit. */
#ifndef YEE_IDENTITIES_H
#define YEE_IDENTITIES_H

#include "harness/checks/search.h"
#include "yee/gathering.h"
#include "yee/oracle/rules.h"

/* The properties, with the most telling first. yee_properties has their names in words. */
typedef enum {
    YEE_CONTINUITY,
    YEE_TOTAL,
    YEE_ONE_AXIS,
    YEE_CENTRE,
    YEE_IN_SUPPORT,
    YEE_ON_ORBIT,
    YEE_NOT_NEGATIVE,
    YEE_MATCHES,
    YEE_FOLLOWS_RULE,
    YEE_ADDS,
    YEE_SCALES,
    YEE_MOVES,
    YEE_CHARGE,
    YEE_CONSTANT,
    YEE_ADJOINT,
    YEE_AT_REST,
    YEE_INTERPOLATES,
    YEE_ONE_DEGREE,
    YEE_PROPERTIES
} yee_property;

_Static_assert((int)YEE_PROPERTIES <= (int)MAX_PROPERTIES, "findings have room for them");

extern const property yee_properties[YEE_PROPERTIES];

/* Room for a vector field on any block of nodes. */
typedef double yee_field[3 * YEE_MAX_AXIS * YEE_MAX_AXIS * YEE_MAX_AXIS];

typedef struct {
    yee_field current, expected, other, e, b;
} yee_workspace;

/* A kernel, with what it is expected to match. */
typedef struct {
    const yee_kernel *kernel;
    yee_workspace *room;
    yee_scheme scheme; /* the scheme to match node by node, or YEE_SCHEMES for none */
    bool has_rule;
    yee_rule rule;         /* the rule to match out of the plane, if has_rule */
    staggered_way way[2];  /* the ways in which E and B are interpolated */
    fixed_string *picture; /* if set, gets the values around the worst node of `pictured` */
    yee_property pictured;
} yee_examiner;

bool yee_applies(const yee_examiner *e, yee_property which);

/* The size of the terms in a current of this scheme, over |q|. It is infinite where the scheme
 * jumps, because rounding then picks the side. */
double yee_scheme_rounding(const yee_kernel *kernel, yee_scheme scheme, const yee_orbit *orbit);
bool yee_is_well_conditioned(const yee_kernel *kernel, yee_scheme scheme, const yee_orbit *orbit);

/* Examines one orbit for the properties whose bit is in `wanted`. `findings` has room for
 * MAX_FINDINGS. If the kernel ends abnormally, that is the finding ABNORMAL_END, and the others are
 * zero. */
void yee_examine(const yee_examiner *e, const yee_orbit *orbit, unsigned wanted, finding *findings);

static inline bool yee_fails(const finding *found) {
    return !(found->error <= ROUNDOFF_LIMIT);
}

#endif
