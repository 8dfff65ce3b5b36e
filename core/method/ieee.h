/* Refuses to compile without IEEE arithmetic. Compensated sums, and every test for NaN, need the
 * arithmetic to be done as it is written. */
#ifndef OC_IEEE_H
#define OC_IEEE_H

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) ||                                     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "orbitcheck needs IEEE arithmetic: compile it without -ffast-math, -Ofast or their parts"
#endif

#endif
