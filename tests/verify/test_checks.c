#include "harness/checks/checks.h"
#include "harness/checks/finding.h"
#include "harness/experiments/fit.h"
#include "testing.h"

static checks all;

TEST(a_limit_itself_passes_and_nan_never_does) {
    const struct {
        double measured, limit;
        verdict at_most, at_least;
    } cases[] = {
        {1, 1, VERDICT_PASS, VERDICT_PASS},       {1, 2, VERDICT_PASS, VERDICT_FAIL},
        {2, 1, VERDICT_FAIL, VERDICT_PASS},       {NAN, 1, VERDICT_FAIL, VERDICT_FAIL},
        {1, NAN, VERDICT_FAIL, VERDICT_FAIL},     {INFINITY, 1, VERDICT_FAIL, VERDICT_FAIL},
        {1, INFINITY, VERDICT_FAIL, VERDICT_FAIL}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        assert_int_equal(checks_add(&all, "c", cases[i].measured, AT_MOST, cases[i].limit)->verdict,
                         cases[i].at_most);
        assert_int_equal(
            checks_add(&all, "c", cases[i].measured, AT_LEAST, cases[i].limit)->verdict,
            cases[i].at_least);
    }
}

TEST(a_check_too_many_is_an_error) {
    for (int i = 0; i <= MAX_CHECKS; i++) checks_add(&all, "c", 0, AT_MOST, 1);
    assert_int_equal(all.error.status, OC_BAD_INPUT);
}

TEST(a_finding_keeps_nan_in_any_place) {
    for (int place = 0; place < 3; place++) {
        finding worst = {0};
        for (int i = 0; i < 3; i++)
            finding_compare(&worst, 0, i == place ? NAN : 1.0 + i, 1, "value %d", i);
        assert_true(isnan(worst.error));
        assert_int_equal(worst.where[6], '0' + place);
    }
}

TEST(a_fit_needs_three_points) {
    line_fit fit = {0};
    fit_add(&fit, 0, 1);
    fit_add(&fit, 1, 4);
    assert_true(isnan(fit_slope(&fit)));
    fit_add(&fit, 2, 5);
    assert_near(fit_slope(&fit), 2, 1e-15);
}

RUN_TESTS(T(a_limit_itself_passes_and_nan_never_does), T(a_check_too_many_is_an_error),
          T(a_finding_keeps_nan_in_any_place), T(a_fit_needs_three_points))
