/* The authors' published values, with the paper's deck cut to one of its identical lines along x.
 */
#include "paper/published.h"
#include "testing.h"

static checks results;

static size_t failures(const char *kernel, const char *name, oc_nyquist nyquist, double v0) {
    const tested_code tested = tested_code_of(oc_kernel_find(kernel), 1);
    driver_run run = {.tested = &tested, .results = &results};
    results.count = 0;
    deck settings = experiment_deck(&run, name, true);
    settings.nyquist = (int)nyquist;
    settings.v0 = v0;
    experiment e;
    experiment_run(&run, &settings, NO_OVERRIDES, &e);
    published_check(&run, name, &e);
    experiment_free(&e);
    assert_int_equal(results.error.status, OC_OK);
    checks_print(&results);
    return checks_count(&results, VERDICT_FAIL);
}

TEST(every_value_is_met) {
    const char *const decks[] = {"two_stream_paper", "two_stream_unsplit_small", "landau_weak",
                                 "landau_strong"};
    for (size_t i = 0; i < LENGTH(decks); i++) {
        assert_int_equal(failures("fast", decks[i], OC_NYQUIST_PROJECT, 0.3), 0);
        assert_int_equal(failures("fast", decks[i], OC_NYQUIST_LITERAL, 0.3), 0);
        assert_int_equal(failures("reference", decks[i], OC_NYQUIST_PROJECT, 0.3), 0);
    }
}

TEST(a_slightly_different_run_is_not) {
    assert_int_equal(failures("fast", "two_stream_paper", OC_NYQUIST_PROJECT, 0.3 + 1e-9), 4);
}

RUN_TESTS(T(every_value_is_met), T(a_slightly_different_run_is_not))
