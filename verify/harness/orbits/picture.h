/* Shows a few expected and actual values side by side, for the message of a failure. */
#ifndef PICTURE_H
#define PICTURE_H

#include "harness/orbits/trial.h"

/* Two arrays of `per_node` values a node on a mesh, and the value that is furthest off. */
typedef struct {
    const double *expected, *actual; /* the first is NULL if it is not known */
    const int *n;
    size_t per_node, worst;
} picture;

/* Starts each of its lines with a newline. It shows the nodes along `axis` around the worst. */
fixed_string picture_of_line(const picture *values, const char *what, int axis);

/* The kernel's weights for the trial's first orbit beside the exact ones: those of the deposit, or
 * if those are right, those of the gather. Empty if both are. */
fixed_string picture_of_weights(const oc_kernel *kernel, const trial *input);

#endif
