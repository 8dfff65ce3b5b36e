/* Gives each member of a kernel's table the same input as its twin in another kernel. That is
 * `reference`, or `fast` when `reference` is under test. */
#ifndef TWINS_H
#define TWINS_H

#include "harness/checks/finding.h"
#include "harness/orbits/trial.h"

/* Under the exact rule, and under an inexact one. */
void twins_compare_deposit(const oc_kernel *kernel, const trial *input, finding *worst);
void twins_compare_gather(const oc_kernel *kernel, const trial *input, finding *worst);

/* The three loops of the push, with and without relativity. */
void twins_compare_push(const oc_kernel *kernel, const trial *input, finding *worst);

static inline const oc_kernel *twin_of(const oc_kernel *kernel) {
    return kernel == &oc_kernel_reference ? oc_kernel_find("fast") : &oc_kernel_reference;
}

#endif
