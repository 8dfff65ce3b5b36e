/* The known ways to deposit a current on the Yee mesh. Cuts and spline weights are found in exact
 * rational arithmetic, and rounded only before the three axes are multiplied. */
#ifndef YEE_SCHEMES_H
#define YEE_SCHEMES_H

#include <stdbool.h>
#include <stddef.h>

enum { YEE_MAX_AXIS = 55 };

/* One particle in a block of n nodes. Axes from `dimensions` on have one node. */
typedef struct {
    int degree, dimensions, n[3];
    double start[3], shift[3], charge;
} yee_orbit;

typedef enum {
    YEE_ESIRKEPOV,
    YEE_SPLIT_ESIRKEPOV,
    YEE_EXACT,
    YEE_EZ,
    YEE_ZIGZAG,
    YEE_DIRECT,
    YEE_DIRECT_LOWER, /* direct, with a spline of one degree less along the component */
    YEE_SCHEMES
} yee_scheme;

extern const char *const yee_scheme_names[YEE_SCHEMES];

static inline size_t yee_nodes(const yee_orbit *orbit) {
    return (size_t)orbit->n[0] * (size_t)orbit->n[1] * (size_t)orbit->n[2];
}

/* Finds the current that a scheme gives, as three values per node. For the components out of the
 * plane, use yee_current_by_rule() of rules.h. */
void yee_current(yee_scheme scheme, const yee_orbit *orbit, double *current);

/* Finds the charge on each node, with the particle at the start of its orbit. */
void yee_charge_at_start(const yee_orbit *orbit, double *charge);

/* Finds the charge on each node at the orbit's end, less that at its start. */
void yee_charge_change(const yee_orbit *orbit, double *change);

/* Finds the B-spline's weights B(x - g) for the nodes g from 0 to n - 1. A single node gets the
 * weight 1. */
void yee_weights(int degree, int n, double x, double *weights);

/* Whether the scheme takes an orbit in two legs, through a relay point. */
static inline bool yee_has_relay(yee_scheme scheme) {
    return scheme == YEE_EZ || scheme == YEE_ZIGZAG;
}

#endif
