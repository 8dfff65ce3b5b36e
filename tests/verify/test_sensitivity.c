/* The baselines notice a relative error of 1e-8 in the push, in every case and at every degree. */
#include "app/compare/compare.h"
#include "app/run/run_output.h"
#include "decks/deck_file.h"
#include "drivers/faults/batch.h"
#include "testing.h"

static void scale_kick(const kernel_call *call) {
    call_host(call);
    for (size_t i = 0; i < call->orbits->count; i++)
        results_mix(call, i, 1 + call->injected->size, call->out, i, 0);
}

static size_t tables_that_differ(const char *name, int degree, double size) {
    static injection injected;
    static tolerances given = {.quiet = true};
    static const fault wrong_push = {"push", .kernel = scale_kick};
    inject(&injected, oc_kernel_find("fast"), &wrong_push, degree, size);
    const file_path folder = path_format("%s/degree%d", name, degree);
    oc_error error = {0};
    deck settings;
    simulation sim = {0};
    comparison total = {0};
    assert_true(deck_load_shipped(path_format("regression/%s", name).text, &settings, &error));
    settings.degree = degree;
    assert_true(simulation_start(&sim, &settings, &injected.tested, NO_OVERRIDES, &error));
    run_files files;
    assert_true(run_files_claim(&files, &sim, &settings, folder.text, true, &error) &&
                run_files_begin(&files, &error));
    while (sim.steps_taken < settings.n_steps)
        assert_true(simulation_step(&sim, &error) && run_files_add_step(&files, &error));
    assert_true(run_files_end(&files, &error));
    run_files_release(&files);
    simulation_free(&sim);
    assert_true(compare_paths(path_join(BASELINE "/runs", folder.text).text, folder.text, &given,
                              &total, &error));
    return total.differing;
}

TEST(an_error_of_1e_8_in_the_push_is_noticed) {
    const char *const cases[] = {"two_stream", "weibel", "landau", "warm", "particles"};
    for (size_t i = 0; i < LENGTH(cases); i++)
        for (int degree = 1; degree <= OC_MAX_DEGREE; degree++) {
            assert_int_equal(tables_that_differ(cases[i], degree, 0), 0);
            assert_int_not_equal(tables_that_differ(cases[i], degree, 1e-8), 0);
        }
}

RUN_TESTS(T(an_error_of_1e_8_in_the_push_is_noticed))
