/* Orbits for the combinations of edge cases that chance would seldom give. On one axis such an
 * orbit starts or ends on a knot, or one ulp to either side of it. On each other axis it rests,
 * moves within its cell, or crosses a knot. */
#ifndef EDGES_H
#define EDGES_H

#include "seam/tables.h"

#include <gsl/gsl_rng.h>

typedef struct {
    int dimensions; /* the number of axes in use; the later ones are left at zero */
    double knot[3]; /* on each axis, the knot that the orbit comes near */
    double longest; /* every shift is shorter than this */
    bool single;    /* both ends are floats, and an ulp is a float's */
} edge_setting;

size_t edge_orbit_count(int dimensions);

/* The orbit of combination number `index`. Its directions, and the lengths of its ordinary moves,
 * are drawn. */
oc_orbit edge_orbit(const edge_setting *setting, size_t index, gsl_rng *random);

#endif
