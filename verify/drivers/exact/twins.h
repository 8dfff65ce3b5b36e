/* Compares each function of a kernel with the same function of its twin, on the same input. The
 * twin is `reference`, or `fast` when `reference` itself is under test. */
#ifndef TWINS_H
#define TWINS_H

#include "harness/checks/finding.h"
#include "harness/orbits/trial.h"

/* Compares the deposits, with the exact quadrature and with an inexact one. */
void twins_compare_deposit(const oc_kernel *kernel, const trial *input, finding *worst);

/* Compares the gathers, with the exact quadrature and with an inexact one. */
void twins_compare_gather(const oc_kernel *kernel, const trial *input, finding *worst);

/* Compares the three loops of the push, with and without relativity. */
void twins_compare_push(const oc_kernel *kernel, const trial *input, finding *worst);

static inline const oc_kernel *twin_of(const oc_kernel *kernel) {
    return kernel == &oc_kernel_reference ? oc_kernel_find("fast") : &oc_kernel_reference;
}

#endif
