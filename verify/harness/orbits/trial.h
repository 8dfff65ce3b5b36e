/* A trial is a small, self-contained input for a kernel: a mesh, some orbits and the fields.
 * Lengths are in cells. */
#ifndef TRIAL_H
#define TRIAL_H

#include "io/errors.h"
#include "seam/tables.h"

#include <gsl/gsl_rng.h>

enum {
    TRIAL_MAX_ORBITS = OC_BATCH,
    TRIAL_SMALL_AXIS = 8, /* the most nodes on an axis of a random trial */
    TRIAL_MAX_AXIS = 300,
    TRIAL_MAX_REACH = 40, /* the longest shift, and the farthest start beyond the mesh */
    TRIAL_MAX_NODES = 2 * TRIAL_MAX_AXIS,
    FACE_TRIALS = 4 * TRIAL_MAX_AXIS
};

typedef struct {
    oc_orbit path;
    double velocity[3], charge;
} trial_orbit;

typedef enum { FIELD_GRAD_PHI, FIELD_A_OLD, FIELD_A_NEW, FIELD_U, FIELD_COUNT } field_name;

/* Room for a vector field on any trial's mesh. Component l of node g is at [3 g + l]. */
typedef double trial_field[3 * TRIAL_MAX_NODES + OC_PADDING];

typedef struct trial {
    int degree, n[3];
    size_t count;
    trial_orbit orbit[TRIAL_MAX_ORBITS];
    trial_field field[FIELD_COUNT];
} trial;

/* Draws trial number `index` of a search. Starts and shifts are biased to the inputs on which
 * kernels are known to fail, and the first few dozen trials between them hold every such kind. */
void trial_generate(trial *out, gsl_rng *random, int degree, size_t index, size_t most_orbits);

/* Makes a trial of the orbits of edges.h, from number `first` on. It takes at most `most_orbits` of
 * them. */
void trial_of_edges(trial *out, gsl_rng *random, int degree, size_t first, size_t most_orbits);

/* Makes trial number `index` of FACE_TRIALS, which between them give each axis every length. The
 * trial has one orbit through each of the two faces of its axis. */
void trial_through_faces(trial *out, int degree, size_t index);

/* Makes a trial of one oblique orbit that crosses a knot on each axis, in rough fields. The
 * controls use it. */
void trial_oblique(trial *out, int degree);

oc_node_fields trial_fields(const trial *input);

/* The largest absolute value of one of the trial's fields. */
double trial_field_size(const trial *input, field_name name);

/* 1 plus the farthest that an orbit gets from node 0. A position is known only to epsilon times
 * this reach, and a weight can be no better. */
double orbit_reach(const oc_orbit *orbit);

/* The size of the terms in A: that of the old level plus that of the new. */
double trial_a_size(const trial *input);

/* How far a code whose origin is not node 0 may round the orbit's position along an axis, perhaps
 * across a knot. */
double knot_margin(const trial *input, const oc_orbit *path, int axis);

/* The factor by which D amplifies the rounding of a position along an axis. The linear spline's
 * gradient jumps at a knot, so D depends on where along the orbit the knot is met, and rounding
 * moves that place by epsilon reach / |shift|. The factor is 1 if there is no shift at all. */
double gradient_conditioning(const trial *input, const oc_orbit *path, int axis);

/* Whether the orbit stays within rounding of a knot of the linear spline. The gradient of either
 * side is then right. */
bool rests_on_kink(const trial *input, const oc_orbit *path, int axis);

/* The sum of the absolute values of a vector's components. */
double length_1(const double vector[3]);

#endif
