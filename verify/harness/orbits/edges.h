/* Orbits that go through the combinations which chance would seldom give. On one axis the orbit has
 * an edge: it starts or ends on a knot, or one ulp to either side. On each other axis it rests,
 * moves within its cell, or crosses a knot. */
#ifndef EDGES_H
#define EDGES_H

#include "seam/tables.h"

#include <gsl/gsl_rng.h>

typedef struct {
    int dimensions; /* the later axes are left at zero */
    double knot[3]; /* the one that the orbit comes near, on each axis */
    double longest; /* no shift is as long */
    bool single;    /* both ends are floats, and an ulp is a float's */
} edge_setting;

size_t edge_orbit_count(int dimensions);

/* `index` fixes the combination. The directions, and the lengths of ordinary moves, are drawn. */
oc_orbit edge_orbit(const edge_setting *setting, size_t index, gsl_rng *random);

#endif
