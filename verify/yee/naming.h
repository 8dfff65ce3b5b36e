/* Finds which of the known methods a kernel follows, and says so in words. */
#ifndef YEE_NAMING_H
#define YEE_NAMING_H

#include "yee/identities.h"
#include "yee/orbits.h"

/* Sets the scheme and the rule that the kernel must match. That is a scheme which it does match, or
 * else one which it misses narrowly, or else none. A declared scheme is taken as it is. */
void yee_find_scheme(yee_examiner *e, yee_orbits orbits);

/* Sets e->scheme to the charge-conserving scheme that the kernel matches on the most orbits, and
 * returns their number. This is for a kernel that matches no scheme on all of them. */
size_t yee_find_nearest_scheme(yee_examiner *e, yee_orbits orbits);

/* Whether the rule out of the plane is that of the scheme, which must be a known one. */
bool yee_has_own_rule(const yee_examiner *e);

/* Finds how the kernel interpolates along staggered axes, and sets e->way. It does nothing for a
 * kernel that has no interpolation. */
void yee_find_degrees(yee_examiner *e, yee_orbits orbits);

fixed_string yee_scheme_name(const yee_examiner *e);
fixed_string yee_rule_name(const yee_examiner *e); /* empty in three dimensions */
fixed_string yee_degrees_name(const yee_examiner *e, int degree);

/* Says why the rule out of the plane is wrong for the scheme, or returns NULL if it is not. */
const char *yee_rule_mistake(const yee_examiner *e);

#endif
