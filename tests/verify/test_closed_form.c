#include "oracles/closed_form.h"
#include "oracles/nodes.h"
#include "testing.h"

static const int n[3] = {4, 4, 4};

/* Along the diagonal the corner weights are (1 - s)^3, s (1 - s)^2 and so on. */
TEST(weights_along_a_diagonal) {
    double weights[64] = {0};
    closed_form_weights(n, (double[]){3, 0, 0}, (double[]){1, 1, 1}, weights);
    assert_near(weights[node_index(n, 3, 0, 0)], 1. / 4, DBL_EPSILON);
    assert_near(weights[node_index(n, 0, 0, 0)], 1. / 12, DBL_EPSILON);
    assert_near(weights[node_index(n, 0, 1, 1)], 1. / 4, DBL_EPSILON);
}

/* A_y = s on node 1 alone. Its slope is +1 up to s = 1/4 and -1 after: 1/32 - 15/32. */
TEST(gradient_across_a_knot_uses_the_orbits_own_s) {
    double zero[192] = {0}, a_new[192] = {0}, d[3][3] = {{0}};
    a_new[3 * node_index(n, 1, 0, 0) + 1] = 1;
    closed_form_gradient(n, (double[]){0.875, 0, 0}, (double[]){0.5, 0, 0}, zero, a_new, d);
    assert_near(d[1][0], -14. / 32, DBL_EPSILON);
    assert_near(d[0][1], 0, 0);
}

RUN_TESTS(T(weights_along_a_diagonal), T(gradient_across_a_knot_uses_the_orbits_own_s))
