/* What every test file includes. */
#ifndef TESTING_H
#define TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEST(name) static void name(void **state __attribute__((unused)))
#define T(name) cmocka_unit_test(name)
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL) != 0;                                     \
    }

#define LENGTH(array) (sizeof(array) / sizeof *(array))

/* Fails on NaN. */
#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        const double actual_ = (actual), expected_ = (expected);                                   \
        if (!(fabs(actual_ - expected_) <= (tolerance)))                                           \
            fail_msg("%s is %.17g; expected %.17g", #actual, actual_, expected_);                  \
    } while (0)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!strstr((text), (part))) fail_msg("\"%s\" lacks \"%s\"", (text), (part));              \
    } while (0)

/* The rounds of a property test: the usual number, times ORBITCHECK_ROUNDS if that is set. */
static inline unsigned long rounds(unsigned long usual) {
    const char *text = getenv("ORBITCHECK_ROUNDS");
    const unsigned long factor = text ? strtoul(text, NULL, 10) : 1;
    assert_true(factor > 0);
    return usual * factor;
}

/* Each test program runs in a folder of its own. */
static inline const char *write_bytes(const char *path, const void *bytes, size_t count) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, count, file), count);
    assert_int_equal(fclose(file), 0);
    return path;
}

static inline const char *write_text(const char *path, const char *text) {
    return write_bytes(path, text, strlen(text));
}

static const char *const kernel_names[] = {"reference", "fast-baseline", "fast-avx2",
                                           "fast-avx512"};

/* Over the kernels that this processor can run. */
#define FOR_EACH_KERNEL(kernel)                                                                    \
    for (size_t k_ = 0; k_ < LENGTH(kernel_names); k_++)                                           \
        for (const oc_kernel *(kernel) = oc_kernel_find(kernel_names[k_]); (kernel);               \
             (kernel) = NULL)

#endif
