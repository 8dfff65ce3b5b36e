/* Tries a kernel on many orbits, and shrinks an orbit that fails. */
#ifndef YEE_SEARCH_H
#define YEE_SEARCH_H

#include "yee/identities.h"

typedef struct {
    const yee_orbit *list;
    size_t count;
} yee_orbits;

/* The worst finding for each property, and its orbit. */
typedef struct {
    finding found[MAX_FINDINGS];
    yee_orbit input[MAX_FINDINGS];
    bool any_ended_well;
} yee_worst;

static inline bool yee_fails(const finding *found) {
    return !(found->error <= ROUNDOFF_LIMIT);
}

yee_worst yee_search(const yee_examiner *e, yee_orbits orbits, unsigned wanted);

/* Whether all the wanted properties hold on all orbits. Stops at the first that does not. */
bool yee_holds(const yee_examiner *e, yee_orbits orbits, unsigned wanted);

/* Makes the orbit as round as it can be while finding `which` still fails. Returns that finding. */
finding yee_shrink(const yee_examiner *e, size_t which, yee_orbit *orbit);

#endif
