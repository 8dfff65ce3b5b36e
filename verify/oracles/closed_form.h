/* Appendices A and B of the paper: the orbit integrals of the linear spline in closed form. */
#ifndef CLOSED_FORM_H
#define CLOSED_FORM_H

/* Adds Sbar_g to weights[g], one value per node. */
void closed_form_weights(const int n[3], const double start[3], const double shift[3],
                         double *weights);

/* Adds the orbit-discrete gradient D_lj to d[l][j]. */
void closed_form_gradient(const int n[3], const double start[3], const double shift[3],
                          const double *a_old, const double *a_new, double d[3][3]);

#endif
