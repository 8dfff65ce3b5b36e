#include "method/quadrature.h"
#include "testing.h"

static double integral_of_power(int points, int power) {
    oc_gauss_rule rule;
    oc_gauss_rule_init(&rule, points);
    long double sum = 0;
    for (int q = 0; q < points; q++) sum += rule.weight[q] * powl(rule.node[q], power);
    return (double)sum;
}

TEST(three_points_have_their_closed_form) {
    oc_gauss_rule rule;
    oc_gauss_rule_init(&rule, 3);
    assert_near(rule.node[0], (1 - sqrt(0.6)) / 2, DBL_EPSILON);
    assert_near(rule.node[1], 0.5, 0);
    assert_near(rule.weight[0], 5. / 18, 0);
    assert_near(rule.weight[1], 8. / 18, 0);
}

TEST(every_rule_is_exact_to_degree_2n_less_1) {
    for (int n = 1; n <= OC_MAX_GAUSS_POINTS; n++) {
        assert_near(integral_of_power(n, 0), 1, DBL_EPSILON);
        assert_near(integral_of_power(n, 2 * n - 1), 0.5 / n, DBL_EPSILON);
    }
    assert_near(integral_of_power(2, 4), 0.2 - 1. / 180, DBL_EPSILON);
}

TEST(the_fewest_exact_points) {
    const int expected[] = {2, 4, 5, 7};
    for (int degree = 1; degree <= 4; degree++)
        assert_int_equal(OC_EXACT_POINTS(degree), expected[degree - 1]);
}

RUN_TESTS(T(three_points_have_their_closed_form), T(every_rule_is_exact_to_degree_2n_less_1),
          T(the_fewest_exact_points))
