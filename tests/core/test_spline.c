#include "method/spline.h"
#include "testing.h"

/* The B-spline on [0, degree + 1], or its derivative, by its definition in truncated powers. */
static double by_definition(int degree, long double x, int derivative) {
    long double sum = 0, factor = 1;
    for (int k = 0; k <= x; k++) {
        sum += factor * powl(x - k, degree - derivative);
        factor *= -(degree + 1.0L - k) / (k + 1);
    }
    return (double)(sum / tgammal(degree - derivative + 1));
}

TEST(values_and_slopes_follow_the_definition) {
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++)
        for (int sample = 0; sample < 7; sample++) {
            const double t = sample / 7.0;
            oc_shape shape;
            oc_spline_shape(degree, t, &shape);
            for (int node = 0; node <= degree; node++) {
                const long double x = (long double)t + (degree - node);
                assert_near(shape.value[node], by_definition(degree, x, 0), 2 * DBL_EPSILON);
                assert_near(shape.slope[node], by_definition(degree, x, 1), 2 * DBL_EPSILON);
            }
        }
}

TEST(knots_are_on_nodes_at_odd_degree_only) {
    assert_near(oc_knot(3, 2), 2, 0);
    assert_near(oc_knot(4, 2), 1.5, 0);
    assert_int_equal(oc_first_node(3, 2), 1);
    assert_int_equal(oc_first_node(4, 2), 0);
}

TEST(a_knot_belongs_to_the_cell_above) {
    assert_int_equal(oc_knot_cell(1, 2), 2);
    assert_int_equal(oc_knot_cell(2, 0.5), 1);
    assert_int_equal(oc_knot_cell(2, nextafter(0.5, 0)), 0);
    assert_int_equal(oc_knot_cell(1, -0.25), -1);
    assert_int_equal(oc_knot_cell(3, -1e-320), -1);
    assert_int_equal(oc_knot_cell(4, -0.25), 0);
}

RUN_TESTS(T(values_and_slopes_follow_the_definition), T(knots_are_on_nodes_at_odd_degree_only),
          T(a_knot_belongs_to_the_cell_above))
