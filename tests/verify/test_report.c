/* How the failures of whole runs are told. */
#include "app/report/report.h"
#include "decks/deck_file.h"
#include "harness/experiments/saved_problem.h"
#include "testing.h"

static checks results;

TEST(a_failing_deck_is_named_once_with_the_command_that_runs_it) {
    const tested_code tested = tested_code_of(oc_kernel_find("reference"), 1);
    driver_run run = {.tested = &tested, .results = &results, .folder = "out"};
    deck settings, saved;
    assert_true(deck_load_shipped("drivers/warm_small", &settings, &results.error));
    for (run.degree = 2; run.degree <= 4; run.degree++) {
        settings.degree = run.degree;
        check_at_most(&run, 2, 1, "drift");
        check_at_most(&run, 2, 1, "gauge");
        attach_run_to_failures(&run, "warm", &settings, NO_OVERRIDES);
        check_at_most(&run, run.degree, 3, "other drift");
        attach_run_to_failures(&run, "other", &settings,
                               (run_overrides){.kernel = oc_kernel_find("fast")});
    }
    const report all = {.folder = ".", .program = "oc", .kernel_option = "reference"};
    const report_part part = {&(driver){.name = "energy-drift"}, &results, "out"};
    const check *failures[MAX_CHECKS];
    assert_int_equal(report_failures(&part, failures), 2);
    assert_string_equal(strstr(report_failure(&part, failures[0]).text, "\nit also"),
                        "\nit also fails at degree 3, degree 4");
    assert_contains(report_failure(&part, failures[0]).text, "degree 2: drift");
    assert_contains(report_failure(&part, failures[0]).text, "the deck warm_small");
    const fixed_string command = report_replay_command(&all, &part, failures[0]);
    assert_contains(command.text, "out/degree2_warm/problem.deck --check");
    assert_contains(command.text, "--kernel reference");
    assert_null(strstr(report_replay_command(&all, &part, failures[1]).text, "--kernel"));
    assert_true(
        deck_load("out/degree4_other/problem.deck", (deck_overrides){0}, &saved, &results.error));
    assert_int_equal(saved.degree, 4);
}

RUN_TESTS(T(a_failing_deck_is_named_once_with_the_command_that_runs_it))
