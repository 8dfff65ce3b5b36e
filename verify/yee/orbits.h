/* The orbits that a kernel on the Yee mesh is tried on. */
#ifndef YEE_ORBITS_H
#define YEE_ORBITS_H

#include "harness/orbits/trial.h"
#include "yee/kernel.h"

/* Draws trial number `index`. Every fourth trial is generic, and the others favour the inputs on
 * which kernels fail. */
yee_orbit yee_orbit_draw(const yee_kernel *kernel, gsl_rng *random, int degree, size_t index);

enum { YEE_USUAL_TRIALS = 400 };

/* A list of `count` orbits. The first `drawn` are random trials, and the rest are the combinations
 * of edges.h. */
typedef struct {
    yee_orbit *list;
    size_t drawn, count;
} yee_orbits;

/* Allocates a list with room for `drawn` trials and every combination. Its `list` is NULL if memory
 * runs out, and the caller frees it. */
yee_orbits yee_orbits_create(size_t drawn);

/* Fills the list. With fewer than YEE_USUAL_TRIALS trials, it takes no more combinations than
 * trials. */
void yee_orbits_draw(const yee_kernel *kernel, gsl_rng *random, int degree, yee_orbits *out);

/* Moves the orbit by whole cells along axis a, so that it starts in the cell above `lower_face`. */
void yee_orbit_move_into(const yee_kernel *kernel, yee_orbit *orbit, int a, double lower_face);

/* The lowest cell in which any drawn orbit can start, and still stay far enough inside a block. */
int yee_lowest_safe_cell(int degree);

/* Gives the orbit a block of nodes, with three different sides. Returns false if the orbit breaks
 * the contract of <orbitcheck/yee.h> for this kernel, or is too far out for any block. Any shift
 * out of the plane is accepted, since stored replay files may have a long one. */
bool yee_orbit_fit(const yee_kernel *kernel, yee_orbit *orbit);

/* Whether the orbit is within rounding of a knot, on some axis in the plane, at this fraction of
 * its length. */
bool yee_orbit_meets_knot(const yee_kernel *kernel, const yee_orbit *orbit, double fraction);
bool yee_orbit_stays_in_cell(const yee_orbit *orbit);
double yee_orbit_longest(const yee_orbit *orbit); /* its longest shift along an axis in the plane */

/* The kernel's epsilon over that of a double. It is the size of the terms in a weight, for a result
 * that no rounding of the position can change. */
double yee_precision(const yee_kernel *kernel);

/* The size of the terms in a weight, for a result that the rounding of the position can change. It
 * includes yee_precision(). */
double yee_orbit_rounding(const yee_kernel *kernel, const yee_orbit *orbit);

/* How many times more than a weight a current may change when the position is rounded, in a scheme
 * that cuts the orbit at knots. It is large for an orbit that grazes a knot. */
double yee_orbit_cut_sensitivity(const yee_kernel *kernel, const yee_orbit *orbit);

/* Turns an orbit into a trial with no mesh, which is how a replay file holds it. */
void yee_orbit_to_trial(const yee_orbit *orbit, trial *out);
yee_orbit yee_orbit_from_trial(const yee_kernel *kernel, const trial *input);

fixed_string yee_orbit_describe(const yee_orbit *orbit);

#endif
