/* The relativistic kinetic energy from its definition, in enough bits that nothing cancels. */
#ifndef KINETIC_H
#define KINETIC_H

/* The change of the kinetic energy per unit mass, c^2 (gamma(to) - gamma(from)). Both vectors are
 * u = gamma v. */
double kinetic_change(double c, const double from[3], const double to[3]);

#endif
