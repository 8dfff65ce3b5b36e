/* Finds which of the known methods a kernel follows, and says so in words. */
#ifndef YEE_NAMING_H
#define YEE_NAMING_H

#include "yee/identities.h"
#include "yee/orbits.h"

/* Sets the scheme and the rule that the kernel must match: one that it does match, or else one that
 * it misses narrowly, or else none. A declared scheme is taken as it is. */
void yee_find_scheme(yee_examiner *e, yee_orbits orbits);

/* For a kernel that matches none. Sets the scheme that conserves charge and that it matches on the
 * most orbits, and returns their number. */
size_t yee_find_nearest_scheme(yee_examiner *e, yee_orbits orbits);

/* Whether the rule out of the plane is that of the scheme, which must be a known one. */
bool yee_has_own_rule(const yee_examiner *e);

/* Sets e->way, if the kernel interpolates. */
void yee_find_degrees(yee_examiner *e, yee_orbits orbits);

fixed_string yee_scheme_name(const yee_examiner *e);
fixed_string yee_rule_name(const yee_examiner *e); /* empty in three dimensions */
fixed_string yee_degrees_name(const yee_examiner *e, int degree);

/* Why the rule is wrong for the scheme, or NULL. */
const char *yee_rule_mistake(const yee_examiner *e);

#endif
