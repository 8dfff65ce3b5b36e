#include "io/digits.h"
#include "testing.h"

static precision of_file(const char *format, bool as_floats) {
    digit_census census = {0};
    for (int i = 1; i <= 60; i++) {
        const double value = sin(i) * (1 + i % 5);
        char text[64];
        snprintf(text, sizeof text, format, as_floats ? (double)(float)value : value);
        digits_count(&census, text, strtod(text, NULL));
    }
    return digits_precision(&census);
}

TEST(floats_are_known_at_any_length_and_doubles_are_not_taken_for_them) {
    const char *const formats[] = {"%.8g", "%.9g", "%.10e", "%.12f", "%.17g", "%.25e"};
    for (size_t i = 0; i < LENGTH(formats); i++) {
        assert_true(of_file(formats[i], true).single &&
                    of_file(formats[i], true).relative >= FLT_EPSILON);
        assert_false(of_file(formats[i], false).single);
    }
}

TEST(few_digits_are_half_a_unit_of_the_last) {
    assert_near(of_file("%.5g", false).relative, 5e-5, 1e-18);
    assert_near(of_file("%.4g", false).relative, 5e-4, 1e-18);
    assert_near(of_file("%.4f", false).absolute, 5e-5, 1e-18);
    assert_near(of_file("%.17g", false).relative, 0, 0);
}

TEST(a_lattice_of_round_numbers_is_no_sign_of_floats) {
    digit_census census = {0};
    for (int i = 1; i < 200; i += 2) {
        char text[64];
        snprintf(text, sizeof text, "%.17e", i / 4096.0);
        digits_count(&census, text, i / 4096.0);
    }
    assert_false(digits_precision(&census).single);
}

RUN_TESTS(T(floats_are_known_at_any_length_and_doubles_are_not_taken_for_them),
          T(few_digits_are_half_a_unit_of_the_last),
          T(a_lattice_of_round_numbers_is_no_sign_of_floats))
