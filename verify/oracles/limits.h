/* Every limit that a verdict rests on, with its reason. A check whose limit is not here compares
 * counts or bits, and allows no error at all.
 *
 * "eps" is machine epsilon times the size of the terms that were added up. */
#ifndef ORACLE_LIMITS_H
#define ORACLE_LIMITS_H

#include "max_degree.h"

#include <float.h>
#include <math.h>

/* DERIVED. Each follows from a count of roundings, or from the theory of the method. */

/* The error allowed in an orbit integral, in eps. At degree 4 that is a sum of 875 rounded
 * products, from 7 Gauss points and 125 nodes. It errs by about the root of that count, which
 * is 30. */
#define ROUNDOFF_LIMIT 32.0
_Static_assert(MAX_DEGREE <= 4, "count the terms behind ROUNDOFF_LIMIT for the new degree");

/* The relative error allowed between two numbers and their stored sum. The sum rounds once, and so
 * does the quotient that compares them. */
#define SUM_OF_TWO_LIMIT (2 * DBL_EPSILON)

/* The error allowed in the field step, in eps per step. A step rounds each term a few times, and at
 * worst those roundings all add up. */
#define STEP_LIMIT 4.0

/* The relative drift of the energy that rounding explains after this many steps. Each step adds a
 * rounding error, and these add up like a random walk. The 8 is for the sum that measures the
 * energy. */
static inline double drift_after(long steps) {
    return (8 + sqrt((double)steps)) * DBL_EPSILON;
}

/* The most gathers that `robust` may spend on a tracer in a uniform B, whose equation is linear.
 * After three substitutions, a round of Newton's method costs four gathers and gains half the
 * digits, so three rounds are enough. */
#define MOST_GATHERS_IN_STRONG_B (3 + 3 * 4)

/* The fewest sweeps that a step can take, since the test of convergence compares two currents. A
 * first guess that is better than the paper's may take fewer sweeps than Figure 4b shows, and is no
 * fault. */
#define FEWEST_SWEEPS 2

/* A wrong form of an equation is told from the right one if they differ by this many limits. Data
 * within one limit of the wrong form are then more than one from the right. */
#define TOLD_APART 2.0

/* CHOSEN: margins on rounding. Theory gives the form of each allowance, and these its factor. */

/* The roundings that a value of a time level has been through, in the code that made it and in the
 * oracle. All allowances of `step`, `audit` and a run's laws are built on it. */
#define ROUNDING (16 * DBL_EPSILON)

/* The test of convergence bounds an RMS. A single value may exceed that bound by this factor. */
#define OUTLIER 100.0

/* The change that one more sweep would make, over the largest change that the test of convergence
 * lets through. */
#define NEXT_CHANGE 2.0

/* In `symmetry`, a potential is what is left of terms this much larger: of opposite charges and
 * currents, and of a source and the Laplacian that balances it. */
#define CANCELLATION 16.0

/* The solve's reported error is a ratio of differences, so in `convergence` it gets this many times
 * ROUNDOFF_LIMIT. */
#define REPORTED_ERROR_MARGIN 1e4

/* A control must exceed the limit of its check by this factor, to stand clear of rounding. */
#define CONTROL_MARGIN 1e3
#define CONTROL_LIMIT (CONTROL_MARGIN * ROUNDOFF_LIMIT)

/* The error that all orbits of `yee` may have in common, in eps. Each constant of a routine and its
 * wrapper is off by half an eps at most, and this leaves room for a dozen. 0.333333f for a third is
 * off by 8. */
#define BIAS_LIMIT 6.0

/* The bias that counts is the mean error less this many of its standard errors. */
#define BIAS_STANDARD_ERRORS 5.0

/* A current this near to a known scheme's, over |q|, is that scheme with a mistake in it. */
#define NEAR_MISS 1e-4

/* CHOSEN: what the summary of a run says. */

/* A law that drifts further than this over a run is not called held, whatever allows the drift. It
 * is about half the digits of a double. */
#define MOST_DRIFT_HELD 1e-8

/* CHOSEN: what `audit` makes of a step. */

/* `audit` names a convention or a term as the cause of an error only if that makes the error
 * HINT_GAIN times smaller, over at least FEWEST_VALUES_FOR_HINT values. */
#define HINT_GAIN 10.0
#define FEWEST_VALUES_FOR_HINT 6

/* CHOSEN: the solvers. These lie well above what a sound solver gives, and far below a broken
 * one. */

/* The relative difference of two runs of the paper's deck that differ by rounding or by the solver.
 * The instability amplifies that difference. */
#define UNSTABLE_RUNS_AGREE 1e-9

#define ROBUST_DRIFT 1e-12
#define ROBUST_SOLVES_ON_HARD_STEP 20
#define ROBUST_SOLVES_ON_MIXTURE 40
#define ROBUST_GATHERS_ON_MIXTURE 16 /* per particle and field solve */

/* Where the current or the force cancels, the floor must end the solve within this many sweeps. */
#define SWEEPS_TO_FLOOR 4

/* The fraction of `step`'s problems at degree 1 that may end with no solution found. At that degree
 * a step may really have none. */
#define UNSOLVED_FRACTION 0.1

/* `faults` demands that a relative error of this size in a weight is caught. */
#define LEAST_SENSITIVITY 1e-12

/* CHOSEN: agreement with theory. These leave room for the mesh, the time step and the fit. */

#define RATE_AGREEMENT 0.01 /* of growth rates and frequencies, relative */
#define DAMPING_AGREEMENT 0.02
#define WRONG_RATE_DISAGREEMENT 0.1 /* for the controls */
#define CROSSING_SLOPE_AGREEMENT 0.01
#define MIDPOINT_ORDER_AGREEMENT 0.05
#define ORDER_AGREEMENT 0.1 /* of the order in dt, and in 1/c */

/* No closed theory covers strong Landau damping. These only mark that the wave damps, grows again
 * and stays low: its saturated energy over the first, and over that of the trough. */
#define SATURATED_OVER_INITIAL 0.1
#define SATURATED_OVER_TROUGH 2.0

/* CHOSEN: our numbers for what the paper says in words. cases/published.csv says how closely each
 * of the authors' runs must be matched, and those figures are chosen too. */

#define FIGURE_1_ROUNDOFF 1e-13       /* terms of order 1, rounded in each of 1,200 steps */
#define FIGURE_2A_LEAST_EXCHANGE 0.05 /* of the total energy, to be seen on a linear axis */
#define FIGURE_2B_LEAST_DRIFT 1e-5
#define FIGURE_2B_MOST_DRIFT 1e-4
#define FIGURE_3B_LEAST_ORDERS 9
#define FIGURE_4A_DIFFERENCE 0.05
#define FIGURE_4B_MOST_SWEEPS 5
#define TABLE_2_RATIO 0.5 /* a decrease is at least a halving */

#endif
