/* The oracles themselves: exact integrals and dispersion relations. */
#include "oracles/dispersion.h"
#include "oracles/rational_orbit.h"
#include "testing.h"

static rational_orbit exact;

static void assert_fraction(size_t node, int integral, long numerator, long denominator) {
    mpz_t difference;
    mpz_init(difference);
    mpz_mul_si(difference, exact.denominator, numerator);
    mpz_submul_ui(difference, exact.numerator[node][integral], (unsigned long)denominator);
    assert_int_equal(mpz_sgn(difference), 0);
    mpz_clear(difference);
}

/* Node 1 rises to s = 1/3 and then falls: its slope is +1 and then -1. */
TEST(exact_integrals_across_a_knot) {
    rational_orbit_init(&exact, 1, (int[]){4, 1, 1}, (double[]){0.75, 0, 0},
                        (double[]){0.75, 0, 0});
    assert_fraction(0, INTEGRAL_WEIGHT, 1, 24);
    assert_fraction(2, INTEGRAL_WEIGHT, 1, 6);
    assert_fraction(1, INTEGRAL_LATE, -7, 18);
    assert_fraction(1, INTEGRAL_EARLY, 1, 18);
    assert_fraction(1, INTEGRAL_AT_START, 3, 4);
    assert_fraction(1, INTEGRAL_AT_END, 1, 2);
    assert_near((double)rational_orbit_value(&exact, 2, INTEGRAL_WEIGHT), 1. / 6, 0);
    rational_orbit_clear(&exact);
}

TEST(exact_values_of_the_quartic_spline) {
    rational_orbit_init(&exact, 4, (int[]){1, 1, 6}, (double[]){0, 0, -6}, (double[]){0, 0, 0});
    assert_fraction(0, INTEGRAL_WEIGHT, 115, 192);
    assert_fraction(5, INTEGRAL_WEIGHT, 19, 96);
    assert_fraction(2, INTEGRAL_WEIGHT, 1, 384);
    rational_orbit_clear(&exact);
}

TEST(along_a_knot_the_gradient_is_that_of_the_cell_above) {
    for (int down = 0; down <= 1; down++) {
        rational_orbit_init(&exact, 1, (int[]){4, 1, 1}, (double[]){1, 0, 0},
                            (double[]){down ? -1e-320 : -0.0, 0.5, 0});
        assert_fraction(1, INTEGRAL_LATE, down ? 1 : -1, 2);
        rational_orbit_clear(&exact);
    }
}

/* The two-stream rate peaks at 1 / sqrt(8) where (k v0)^2 = 3/8, and ends at k v0 = 1. The
 * filamentation rate tends to v0 at short waves. The Landau root is the one in the authors' decks.
 */
TEST(dispersion_relations) {
    assert_near(two_stream_rate(2, sqrt(0.375) / 2, 1), 1 / sqrt(8), 1e-15);
    assert_near(two_stream_rate(2, 0.5, 1), 0, 0);
    assert_near(filamentation_rate(300, 0.3, 1), 0.3, 1e-5);
    assert_near(filamentation_rate(1, sqrt(3), 1), 1, 1e-15);
    assert_near(creal(landau_root(0.5, 1)), 1.4156618886, 1e-10);
    assert_near(cimag(landau_root(0.25, 2)), -0.1533594669, 1e-10);
}

RUN_TESTS(T(exact_integrals_across_a_knot), T(exact_values_of_the_quartic_spline),
          T(along_a_knot_the_gradient_is_that_of_the_cell_above), T(dispersion_relations))
