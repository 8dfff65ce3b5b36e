#include "method/error.h"
#include "method/numeric.h"
#include "testing.h"

TEST(sum_keeps_what_plain_addition_loses) {
    oc_sum total = {0};
    const double terms[] = {1, 1e100, 1, -1e100};
    for (size_t i = 0; i < LENGTH(terms); i++) oc_sum_add(&total, terms[i]);
    assert_near(oc_sum_value(total), 2, 0);
}

TEST(maximum_keeps_nan_in_any_place) {
    for (int place = 0; place < 3; place++) {
        double largest = 0;
        for (int i = 0; i < 3; i++) largest = oc_max(largest, i == place ? NAN : 1.0 + i);
        assert_true(isnan(largest));
    }
    assert_near(oc_max(2, 3) + oc_max(5, 4), 8, 0);
}

TEST(nothing_over_nothing_is_no_error) {
    assert_near(oc_ratio(0, 0), 0, 0);
    assert_true(isinf(oc_ratio(1, 0)));
}

TEST(failure_is_recorded_and_returned) {
    oc_error error = {0};
    assert_int_equal(oc_fail(&error, OC_NO_MEMORY, "%d MB", 7), OC_NO_MEMORY);
    assert_string_equal(error.message, "7 MB");
    assert_int_equal(oc_fail(NULL, OC_BAD_INPUT, "unheard"), OC_BAD_INPUT);
}

RUN_TESTS(T(sum_keeps_what_plain_addition_loses), T(maximum_keeps_nan_in_any_place),
          T(nothing_over_nothing_is_no_error), T(failure_is_recorded_and_returned))
