#include "app/compare/compare.h"
#include "testing.h"

static bool agree_with(const char *expected, const char *actual, const char *rtol, const char *atol,
                       bool exact) {
    static tolerances given;
    comparison total = {0};
    oc_error error = {0};
    given = (tolerances){.exact = exact};
    assert_true(!rtol || tolerances_add(&given, rtol, true, &error));
    assert_true(!atol || tolerances_add(&given, atol, false, &error));
    if (!compare_tables(write_text("e.csv", expected), write_text("a.csv", actual), &given, &total,
                        &error))
        fail_msg("%s", error.message);
    return total.differing == 0;
}

static bool agree(const char *expected, const char *actual) {
    return agree_with(expected, actual, NULL, NULL, false);
}

TEST(physical_values_are_judged_by_their_size_over_the_run) {
    assert_true(agree("step,field_energy\n0,1e-20\n1,2\n", "step,field_energy\n0,3e-12\n1,2\n"));
    assert_false(
        agree("step,field_energy\n0,1e-20\n1,2\n", "step,field_energy\n0,1e-20\n1,2.00000001\n"));
    assert_true(agree("E_mode_re,E_mode_abs\n1e-19,0.1\n", "E_mode_re,E_mode_abs\n-4e-13,0.1\n"));
    assert_true(
        agree("rho_mode,total_energy\n2e-15,0.01\n", "rho_mode,total_energy\n1e-16,0.01\n"));
    assert_true(
        agree("E_mode_abs,total_energy\n7e-15,0.01\n", "E_mode_abs,total_energy\n1e-16,0.01\n"));
    assert_false(
        agree("E_mode_re,E_mode_abs\n1e-12,1e-12\n", "E_mode_re,E_mode_abs\n-1e-12,1e-12\n"));
    assert_true(agree("vx,vy\n0.3,1e-18\n", "vx,vy\n0.3,-2e-17\n"));
    assert_false(agree("vx,vy\n0.3,1e-3\n", "vx,vy\n0.3,-1e-3\n"));
    assert_false(agree("q\n1e-30\n", "q\n-1e-30\n"));
}

TEST(residuals_are_held_to_their_roundoff_level) {
    assert_true(agree("gauss_rms\n1e-17\n", "gauss_rms\n3e-16\n"));
    assert_false(agree("gauss_rms\n1e-17\n", "gauss_rms\n1e-9\n"));
    assert_false(agree("A_chain_abs_rms\n1e-7\n", "A_chain_abs_rms\n1e-17\n"));
    assert_true(agree("delta_total_energy,total_energy\n0,1e9\n",
                      "delta_total_energy,total_energy\n2e-7,1e9\n"));
    assert_false(agree("delta_total_energy,total_energy\n0,1e-9\n",
                       "delta_total_energy,total_energy\n1e-15,1e-9\n"));
}

/* The verdict on each pair, with every value in each of three systems of units. */
TEST(no_verdict_depends_on_the_units) {
    const struct {
        const char *header;
        double expected[2], actual[2];
        bool same;
    } cases[] = {{"gauss_rms,gauss_terms", {1e-17, 1}, {3e-15, 1}, true},
                 {"gauss_rms,gauss_terms", {1e-17, 1}, {1e-11, 1}, false},
                 {"gauge_rms,gauge_terms", {0, 1}, {1e-16, 1}, true},
                 {"A_chain_abs_rms,A_terms", {1e-7, 1}, {1.01e-7, 1}, false},
                 {"E_mode_re,E_terms", {1e-17, 1}, {-1e-16, 1}, true},
                 {"E_mode_re,E_terms", {1e-9, 1}, {2e-9, 1}, false},
                 {"gauss_rms,time", {1e-17, 1}, {3e-16, 1}, true},
                 {"gauss_rms,time", {1e-17, 1}, {1e-11, 1}, false},
                 {"my_residual,time", {1e-3, 1}, {1e-16, 1}, false},
                 {"rho_mode,gauss_rms", {1e-9, 1e-17}, {2e-9, 1e-17}, false}};
    const double units[] = {1e-30, 1, 1e30};
    for (size_t i = 0; i < LENGTH(cases) * LENGTH(units); i++) {
        const size_t c = i / LENGTH(units);
        const double unit = units[i % LENGTH(units)], *e = cases[c].expected, *a = cases[c].actual;
        const bool same =
            agree(formatted("%s\n%g,%g\n", cases[c].header, unit * e[0], unit * e[1]).text,
                  formatted("%s\n%g,%g\n", cases[c].header, unit * a[0], unit * a[1]).text);
        if (same != cases[c].same) fail_msg("case %zu in units of %g", c, unit);
    }
    assert_false(agree("A_chain_abs_rms\n1e-7\n", "A_chain_abs_rms,A_terms\n2e-7,1\n"));
    assert_false(agree("gauss_rms\n1e-16\n", "gauss_rms,gauss_terms\n1e-3,1e20\n"));
}

TEST(crossings_may_not_vanish) {
    assert_true(agree("total_crossings\n40\n", "total_crossings\n41\n"));
    assert_false(agree("total_crossings\n40\n", "total_crossings\n10\n"));
    assert_false(agree("crossing_particles\n1\n0\n", "crossing_particles\n0\n0\n"));
}

TEST(checks_are_matched_by_name) {
    const char *const table = "check,measured,verdict\na,1,pass\nb,2,pass\n";
    assert_true(agree(table, "check,measured,verdict\nnew,0,pass\nb,5,pass\na [eps],1,pass\n"));
    assert_false(agree(table, "check,measured,verdict\nnew,0,pass\na,1,pass\nb,2,fail\n"));
    assert_false(agree(table, "check,measured,verdict\na,1,pass\nc,2,pass\n"));
    assert_false(agree("time,measured\n0,1\n", "time,measured\n0,2\n"));
    assert_true(agree("fault,caught,exact\nf,1,1\n", "fault,caught,exact\nf,1,nan\n"));
    assert_false(agree("fault,caught,exact\nf,1,1\n", "fault,caught,exact\nf,0,1\n"));
}

TEST(tables_without_a_header_go_by_place) {
    assert_true(agree("1 2\n3 4\n", "1.0,2\n3,4\n"));
    assert_false(agree("1 2\n3 4\n", "2 1\n4 3\n"));
    assert_false(agree("1 2\n3 4\n", "9 2\n3 4\n"));
    assert_false(agree("1 2\n3 4\n", "1\n3\n"));
    assert_true(agree("a b\nr1 1 2\nr2 3 4\n", "1 2\n3 4\n"));
    assert_true(agree("1e-17 2\n", "gauss_rms b\n3e-17 2\n"));
    assert_true(agree_with("1 2\n", "1 2.1\n", "2=0.1", NULL, false));
    assert_true(
        agree("#[0]step() [1]total(J)\n0 1.25\n", "#[0]step() [1]total(J)\n0 1.2500000000001\n"));
}

TEST(statistics_fail_only_when_clearly_worse) {
    assert_true(agree("picard_iterations\n4\n4\n", "picard_iterations\n5\n4\n"));
    assert_true(agree("picard_iterations\n9\n9\n", "picard_iterations\n2\n2\n"));
    assert_false(agree("picard_iterations\n4\n4\n", "picard_iterations\n12\n12\n"));
    assert_true(agree("picard_current_error\n1e-15\n", "picard_current_error\n8e-12\n"));
    assert_false(agree("picard_current_error\n1e-15\n", "picard_current_error\n1e-6\n"));
}

TEST(nan_and_text_must_match) {
    assert_true(agree("a,b\nnan,pass\n", "a,b\n-nan,pass\n"));
    assert_false(agree("a,b\n1,pass\n", "a,b\n1,fail\n"));
    const char *const columns[] = {"a", "gauss_rms", "picard_iterations", "measured"};
    for (size_t i = 0; i < LENGTH(columns); i++) {
        char number[64], missing[64];
        snprintf(number, sizeof number, "step,%s\n0,1\n1,1\n", columns[i]);
        snprintf(missing, sizeof missing, "step,%s\n0,nan\n1,1\n", columns[i]);
        assert_false(agree(number, missing));
        assert_false(agree(missing, number));
    }
}

TEST(rows_and_columns_must_all_be_there) {
    const char *const table = "step,a\n0,1\n1,2\n2,3\n";
    assert_true(agree(table, "title\nA;extra;Step\n1,0;x;0\n2;y;1\n3;z;2\n"));
    const char *const wrong[] = {"step,a\n0,1\n2,3\n",
                                 "step,a\n0,1\n2,3\n1,2\n",
                                 "step,a\n0,1\n1,2\n2,3\n3,4\n",
                                 "step,a\n0,1\n1,2\n1,2\n2,3\n",
                                 "step,b\n0,1\n1,2\n2,3\n",
                                 "a\n1\n2\n3\n",
                                 "step,a\n0,1\n1,\n2,3\n",
                                 "step,a\n",
                                 ""};
    for (size_t i = 0; i < LENGTH(wrong); i++) assert_false(agree(table, wrong[i]));
    assert_false(agree("step,a\n", "step,a\n"));
    assert_false(agree("", ""));
    assert_false(agree("a\n1\n2\n", "a\n2\n1\n"));
}

TEST(tolerances_can_be_overridden) {
    const char *const expected = "a,b\n1,1\n", *const actual = "a,b\n1.001,1\n";
    assert_true(agree_with(expected, actual, "1e-2", NULL, false));
    assert_true(agree_with(expected, actual, "A=1e-2", NULL, false));
    assert_false(agree_with(expected, actual, "b=1e-2", NULL, false));
    assert_true(agree_with(expected, actual, NULL, "a=0.002", false));
    assert_false(agree_with("picard_iterations\n4\n", "picard_iterations\n5\n", NULL,
                            "picard_iterations=0", false));
    assert_false(agree_with("gauss_rms\n1e-17\n", "gauss_rms\n3e-16\n", NULL, "1e-17", false));
    assert_false(agree_with(expected, "a,b\n1.0000000000000002,1\n", NULL, NULL, true));
    assert_false(agree_with("a\n0\n", "a\n-0\n", NULL, NULL, true));
    assert_true(agree_with(expected, "a,b\n1.0,1e0\n", NULL, NULL, true));
}

TEST(a_header_is_one_whatever_its_columns_are_called) {
    assert_true(agree("step,pe,pi\n0,1,2\n", "step,pi,pe\n0,2,1\n"));
    assert_true(agree("# a title\npi e inf nan\n1 2 3 4\n", "nan;inf;e;pi\n4;3;2;1\n"));
    assert_false(agree("step,pe,pi\n0,1,2\n", "step,pi,pe\n0,1,2\n"));
    assert_false(agree("nan,inf\n1,2\n", "inf,nan\n2,1\n")); /* rows of data, with no header */
    assert_false(agree("case,x\nfirst,nan\nsecond,1\n", "case,x\nfirst,2\nsecond,1\n"));
}

TEST(whole_numbers_keep_all_64_bits) {
    assert_false(agree("particle,x\n9007199254740992,1\n", "particle,x\n9007199254740993,1\n"));
    assert_false(
        agree("particle,x\n18446744073709551614,1\n", "particle,x\n18446744073709551615,1\n"));
    assert_true(agree("particle,x\n9007199254740993,1\n", "particle,x\n9.007199254740993e15,1\n"));
    assert_false(agree_with("id\n9007199254740992\n", "id\n9007199254740993\n", NULL, NULL, true));
    assert_true(
        agree_with("x\n123456789012345680\n", "x\n1.2345678901234568e17\n", NULL, NULL, true));
}

TEST(a_field_that_is_zero_by_symmetry_has_a_floor) {
    assert_true(agree("rho,rho_terms\n0,1e9\n", "rho,rho_terms\n1e-7,1e9\n"));
    assert_false(agree("rho,rho_terms\n0,1e-9\n", "rho,rho_terms\n1e-18,1e-9\n"));
    assert_true(agree("Ex,Bx,By\n0.01,0,2e-20\n", "Ex,Bx,By\n0.01,1e-18,0\n"));
    assert_false(agree("Ex,Bx,Ax\n1,3e-9,1e-15\n", "Ex,Bx,Ax\n1,3.00001e-9,1e-15\n"));
    assert_false(agree("Ex,Bx,Ax\n1,3e-9,1e-15\n", "Ex,Bx,Ax\n1,3e-9,2e-15\n"));
    assert_true(agree("theory_E_abs,E_over_theory,E_terms\n1e-17,5,1\n",
                      "theory_E_abs,E_over_theory,E_terms\n0,nan,1\n"));
    assert_false(agree("theory_E_abs,E_over_theory,E_terms\n1e-3,5,1\n",
                       "theory_E_abs,E_over_theory,E_terms\n1e-3,5.0001,1\n"));
    assert_false(agree("phi\n1e-20\n", "phi\n2e-20\n"));
    assert_true(agree("field_energy,total_energy\n2e-12,1e3\n",
                      "field_energy,total_energy\n2.00000001e-12,1e3\n"));
    assert_false(agree("field_energy,total_energy\n2e-12,1e3\n",
                       "field_energy,total_energy\n2.00001e-12,1e3\n"));
}

RUN_TESTS(T(a_header_is_one_whatever_its_columns_are_called), T(whole_numbers_keep_all_64_bits),
          T(a_field_that_is_zero_by_symmetry_has_a_floor),
          T(physical_values_are_judged_by_their_size_over_the_run),
          T(residuals_are_held_to_their_roundoff_level), T(statistics_fail_only_when_clearly_worse),
          T(nan_and_text_must_match), T(rows_and_columns_must_all_be_there),
          T(tolerances_can_be_overridden), T(no_verdict_depends_on_the_units),
          T(crossings_may_not_vanish), T(checks_are_matched_by_name),
          T(tables_without_a_header_go_by_place))
