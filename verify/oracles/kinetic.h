/* The relativistic kinetic energy from its definition, in enough bits that nothing cancels. */
#ifndef KINETIC_H
#define KINETIC_H

/* c^2 (gamma(to) - gamma(from)), where both are u = gamma v. */
double kinetic_change(double c, const double from[3], const double to[3]);

#endif
