/* Shows a few expected and actual values side by side, for the message of a failure. */
#ifndef PICTURE_H
#define PICTURE_H

#include "harness/orbits/trial.h"

/* Two arrays on a mesh, with `per_node` values per node. `worst` is the index of the value that is
 * furthest off. */
typedef struct {
    const double *expected, *actual; /* `expected` is NULL if it is not known */
    const int *n;
    size_t per_node, worst;
} picture;

/* Shows the values on the nodes along `axis` around the worst one. Each line of the text begins
 * with a line break. */
fixed_string picture_of_line(const picture *values, const char *what, int axis);

/* Shows the kernel's weights for the trial's first orbit beside the exact ones. It shows those of
 * the deposit, or if they are right, those of the gather. It is empty if both are right. */
fixed_string picture_of_weights(const oc_kernel *kernel, const trial *input);

#endif
