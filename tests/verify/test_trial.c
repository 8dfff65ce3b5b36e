/* Covers the generator, shrinking and replay files. */
#include "harness/orbits/shrink.h"
#include "harness/orbits/trial_file.h"
#include "method/mesh.h"
#include "testing.h"

static trial input, back;

TEST(a_saved_trial_reads_back) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t index = 0; index < rounds(72); index++) {
        oc_error error = {0};
        driver_name name;
        trial_generate(&input, random, 1 + (int)(index % 4), index, TRIAL_MAX_ORBITS);
        assert_true(trial_save(&input, "exact", "a remark", "t.replay", &error));
        assert_true(trial_load("t.replay", &back, &name, &error));
        assert_memory_equal(&back, &input, sizeof input);
        assert_string_equal(name.text, "exact");
    }
    gsl_rng_free(random);
}

TEST(a_damaged_replay_file_is_refused) {
#define HEAD "replay_format = 1\ndriver = exact\ndegree = 1\nmesh = 2 1 1\n"
    const char *const cases[][2] = {
        {"degree = 1\n", "t.replay:1: found \"degree\"; expected replay_format first"},
        {"replay_format = 2\n", "found \"2\""},
        {"replay_format = 1\nu = 0 0 0 1 1 1\n", "the mesh first"},
        {HEAD "orbit = 1 2 3\n", "t.replay:5: found 3 values; expected 10"},
        {HEAD "orbit = 0 0 0 1e9 0 0 0 0 0 1\n", "found \"1e9\""},
        {HEAD "u = 2 0 0 1 1 1\n", "from 0 to 1"},
        {HEAD "mesh = 3 3 3\n", "second mesh"},
        {HEAD "colour = red\n", "colour"},
        {HEAD "orbit = 0 0 0 0 0 0 0 0 0 1\n", "incomplete"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        oc_error error = {0};
        driver_name name;
        assert_false(trial_load(write_text("t.replay", cases[i][0]), &back, &name, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(the_first_trials_hold_the_edge_inputs) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    unsigned seen = 0;
    for (size_t index = 0; index < 72; index++) {
        trial_generate(&input, random, 2, index, 1);
        for (int a = 0; a < 3; a++) {
            const double x = input.orbit[0].path.start[a], d = input.orbit[0].path.shift[a];
            const bool kinds[] = {x - floor(x) == 0.5,  nextafter(x, 99) == floor(x) + 0.5,
                                  x == -0.25,           x == input.n[a],
                                  d == 0 && signbit(d), fpclassify(d) == FP_SUBNORMAL,
                                  fabs(d) == 3.5,       fabs(d) > input.n[a],
                                  x > 0 && x + d < 0};
            for (size_t k = 0; k < LENGTH(kinds); k++) seen |= (unsigned)kinds[k] << k;
        }
    }
    gsl_rng_free(random);
    assert_int_equal(seen, 0x1FF);
}

TEST(every_seed_has_each_plane_and_line) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned long seed = 1; seed <= 20; seed++) {
        unsigned shapes = 0;
        gsl_rng_set(random, seed);
        for (size_t index = 0; index < 30; index++) {
            trial_generate(&input, random, 1, index, 1);
            shapes |= 1U << ((input.n[0] == 1) + 2 * (input.n[1] == 1) + 4 * (input.n[2] == 1));
        }
        assert_int_equal(shapes, 0x7F);
    }
    gsl_rng_free(random);
}

static void fails_on_a_long_y_shift(const oc_kernel *kernel, const trial *t, finding *found) {
    (void)kernel;
    for (size_t i = 0; i < t->count; i++)
        if (t->orbit[i].path.shift[1] > 1.2)
            finding_compare(found, 0, t->field[FIELD_U][0], 1, "u");
}

TEST(trials_fill_batches_and_skip_no_scale) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    unsigned distances = 0, shifts = 0, full = 0;
    for (size_t index = 0; index < 144; index++) {
        trial_generate(&input, random, 1, index, TRIAL_MAX_ORBITS);
        full += input.count == OC_BATCH;
        for (const trial_orbit *o = input.orbit; o < input.orbit + input.count; o++) {
            const double end = o->path.start[0] + o->path.shift[0], past = fabs(end - round(end));
            if (past > 1e-14) distances |= 1U << (int)-log10(past);
            if (fabs(o->path.shift[0]) > 1e-14 && fabs(o->path.shift[0]) < 1)
                shifts |= 1U << (int)-log10(fabs(o->path.shift[0]));
        }
    }
    gsl_rng_free(random);
    assert_true(full >= 3);
    assert_int_equal(distances, (1 << 14) - 1);
    assert_int_equal(shifts, (1 << 14) - 1);
}

static trial *slot(size_t number) {
    return number == CANDIDATE ? &back : &input;
}

static void examine(search *s, unsigned wanted, finding *findings) {
    (void)s, (void)wanted;
    fails_on_a_long_y_shift(NULL, slot(CANDIDATE), findings);
}

static void copy(search *s, size_t to, size_t from) {
    (void)s;
    *slot(to) = *slot(from);
}

static void simplify(search *s, size_t which) {
    trial_simplify(s, slot(CANDIDATE), slot(which));
}

static bool admits(search *s, size_t which) {
    (void)s;
    return !trial_loses_substance(slot(which), slot(CANDIDATE));
}

TEST(shrinking_leaves_only_what_the_failure_needs) {
    trial_oblique(&input, 2);
    input.count = 3;
    input.orbit[1] = input.orbit[2] = input.orbit[0];
    input.orbit[1].path.shift[1] = 1.2345;
    search s = {&(search_methods){examine, copy, simplify, admits}, NULL, &(property){0}, 1};
    back = input;
    search_try(&s, ALL_PROPERTIES);
    assert_true(search_fails(&s, 0));
    search_shrink(&s, 0);
    assert_near(s.worst[0].actual, 1, 0);
    back = (trial){.degree = 2,
                   .n = {1, 1, 1},
                   .count = 1,
                   .orbit = {{.path.shift = {0, 1.25, 0}, .velocity = {1, 0, 0}, .charge = 1}}};
    assert_true(input.count == 1 && input.n[1] == 4 && oc_node_count(input.n) == 4);
    assert_memory_equal(input.orbit, back.orbit, sizeof *back.orbit);
    assert_near(trial_field_size(&input, FIELD_A_OLD), 0, 0);
}

RUN_TESTS(T(a_saved_trial_reads_back), T(every_seed_has_each_plane_and_line),
          T(a_damaged_replay_file_is_refused), T(the_first_trials_hold_the_edge_inputs),
          T(trials_fill_batches_and_skip_no_scale), T(shrinking_leaves_only_what_the_failure_needs))
