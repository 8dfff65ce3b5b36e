/* Appendices A and B of the paper: the orbit integrals of the linear spline in closed form. */
#ifndef OC_CLOSED_FORM_H
#define OC_CLOSED_FORM_H

#include "method/kernel.h"

/* Adds Sbar_g to weights[g], one value a node. */
void oc_linear_weights(const int n[3], const oc_orbit *orbit, double *weights);

/* The orbit-discrete gradient d[l][j] = D_lj of fields->a_old and fields->a_new. */
void oc_linear_gradient(const int n[3], const oc_orbit *orbit, const oc_node_fields *fields,
                        double d[3][3]);

#endif
