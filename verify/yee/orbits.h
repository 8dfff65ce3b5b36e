/* The orbits that a kernel on the Yee mesh is tried on. */
#ifndef YEE_ORBITS_H
#define YEE_ORBITS_H

#include "harness/orbits/trial.h"
#include "yee/kernel.h"

/* Trial number `index`. Every fourth is generic; the others favour the inputs on which kernels
 * fail. */
yee_orbit yee_orbit_draw(const yee_kernel *kernel, gsl_rng *random, int degree, size_t index);

enum { YEE_USUAL_TRIALS = 400 };

/* The first `drawn` are random trials, and the rest the combinations of edges.h. */
typedef struct {
    yee_orbit *list;
    size_t drawn, count;
} yee_orbits;

/* The list is NULL if memory runs out. The caller frees it. */
yee_orbits yee_orbits_create(size_t drawn);

/* With fewer trials than usual, it takes no more combinations than trials. */
void yee_orbits_draw(const yee_kernel *kernel, gsl_rng *random, int degree, yee_orbits *out);

/* Moves the orbit by whole cells along axis a, to start less than one above `lower_face`. */
void yee_orbit_move_into(const yee_kernel *kernel, yee_orbit *orbit, int a, double lower_face);

/* Any drawn orbit that starts in or above this cell stays far enough inside a block. */
int yee_lowest_safe_cell(int degree);

/* Gives the orbit a block, with three different sides. False if the orbit breaks the header's
 * contract with this kernel, or is too far out for any block. It passes any shift out of the plane,
 * since stored replay files may have a long one. */
bool yee_orbit_fit(const yee_kernel *kernel, yee_orbit *orbit);

/* Whether this share of the way, on some resolved axis, the orbit is within rounding of a knot. */
bool yee_orbit_meets_knot(const yee_kernel *kernel, const yee_orbit *orbit, double fraction);
bool yee_orbit_stays_in_cell(const yee_orbit *orbit);
double yee_orbit_longest(const yee_orbit *orbit); /* of its shifts along resolved axes */

/* The size of the terms in a weight, in units in which a double's epsilon is the kernel's. The
 * first is for a result that no rounding of the position can change, and the second for one that it
 * can. */
double yee_precision(const yee_kernel *kernel);
double yee_orbit_rounding(const yee_kernel *kernel, const yee_orbit *orbit);

/* How many times more than a weight a current may change by such a rounding, if the orbit is cut at
 * knots. It is large for an orbit that grazes a knot. */
double yee_orbit_cut_sensitivity(const yee_kernel *kernel, const yee_orbit *orbit);

/* A replay file holds an orbit as a trial with no mesh. */
void yee_orbit_to_trial(const yee_orbit *orbit, trial *out);
yee_orbit yee_orbit_from_trial(const yee_kernel *kernel, const trial *input);

fixed_string yee_orbit_describe(const yee_orbit *orbit);

#endif
