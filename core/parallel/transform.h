/* The DFT of a vector field, in two stages that each fall into independent tasks: along y and z
 * within planes of constant x, and along x within rows of constant y. It is not normalised. */
#ifndef OC_TRANSFORM_H
#define OC_TRANSFORM_H

#include "parallel/team.h"
#include "seam/machine.h"

#include <complex.h>
#include <fftw3.h>

typedef struct {
    size_t n[3];                        /* the number of stored modes on each axis */
    size_t plane_nodes;                 /* the nodes in one plane of constant x */
    size_t planes, rows;                /* how many planes, and how many rows, one task takes */
    fftw_plan in_planes[2], along_x[2]; /* forward and inverse */
} oc_transform;

/* Plans the transforms. The arrays are not touched, and only show FFTW their alignment. Returns
 * NULL on success, or the name of a transform for which FFTW gave no plan. Free the transform in
 * either case. */
const char *oc_transform_init(oc_transform *t, const int n[3], double *field,
                              double complex *spectrum);
void oc_transform_free(oc_transform *t);

void oc_transform_forward(const oc_transform *t, oc_team *team, double *field,
                          double complex *spectrum);

/* The inverse transform, which destroys the spectrum. */
void oc_transform_inverse(const oc_transform *t, oc_team *team, double complex *spectrum,
                          double *field);

#endif
