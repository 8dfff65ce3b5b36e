#include "io/number.h"
#include "testing.h"

#include <gsl/gsl_rng.h>

TEST(numbers_as_people_type_them) {
    const struct {
        const char *text;
        double value;
    } cases[] = {{"1d-11", 1e-11},     {"0.1000-119", 1e-120},

                 {"1.5D+02", 150},     {"\u22120.25", -0.25},
                 {"1e\u22123", 1e-3},  {"0,025", 0.025},
                 {"1,5", 1.5},         {"1234,567", 1234.567},
                 {"1,200e3", 1200},    {"2*pi", 2 * M_PI},
                 {"2 * PI", 2 * M_PI}, {"4\u03C0", 4 * M_PI},
                 {"pi/2", M_PI / 2},   {"1/40", 0.025},
                 {"+.5", 0.5},         {"5.", 5},
                 {"1.200", 1.2}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        double value = NAN;
        oc_error error = {0};
        if (!number_read_real(cases[i].text, -1e9, 1e9, &value, &error))
            fail_msg("%s", error.message);
        assert_near(value, cases[i].value, 0);
    }
}

TEST(what_is_ambiguous_or_wrong_is_refused) {
    const char *const cases[] = {"1,200", "-12,345", "1,200.5", "1.2.3", "0.1x",  "1 2", "nan",
                                 "inf",   "1e999",   "0x10",    "1e",    ".",     "5,",  ",5",
                                 "1/0",   "1/2pi",   "1/2/3",   "--1",   "1_000", "2*",  "1e10"};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        double value;
        oc_error error = {0};
        assert_false(number_read_real(cases[i], -1e9, 1e9, &value, &error));
        assert_contains(error.message, cases[i]);
        assert_contains(error.message, "expected");
    }
}

TEST(whole_numbers) {
    long value = 0;
    oc_error error = {0};
    assert_true(number_read_integer("1e3", 0, 5000, &value, &error) && value == 1000);
    assert_true(number_read_integer("16.0", 0, 5000, &value, &error) && value == 16);
    assert_false(number_read_integer("1.000", 0, 5000, &value, &error));
    assert_contains(error.message, "ambiguous");
    assert_false(number_read_integer("2.5", 0, 5000, &value, &error));
    assert_false(number_read_integer("1e30", 0, 5000, &value, &error));
}

TEST(any_double_reads_back_exactly) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned long i = 0; i < rounds(20000); i++) {
        uint64_t bits = gsl_rng_get(random);
        bits = bits << 32 | gsl_rng_get(random);
        double value;
        memcpy(&value, &bits, sizeof value);
        number back;
        assert_true(number_parse(number_format(value).text, &back));
        assert_true(isnan(value) ? isnan(back.value) : back.value == value);
    }
    gsl_rng_free(random);
    assert_string_equal(number_format(0.025).text, "0.025");
    assert_string_equal(number_format(-NAN).text, "nan");
}

RUN_TESTS(T(numbers_as_people_type_them), T(what_is_ambiguous_or_wrong_is_refused),
          T(whole_numbers), T(any_double_reads_back_exactly))
