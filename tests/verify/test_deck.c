#include "decks/deck_file.h"
#include "decks/deck_keys.h"
#include "testing.h"

#include <gsl/gsl_rng.h>

static deck loaded(const char *text, const char *set) {
    deck settings;
    oc_error error = {0};
    if (!deck_load(write_text("d.deck", text), (deck_overrides){&set, set != NULL}, &settings,
                   &error))
        fail_msg("%s", error.message);
    return settings;
}

static const char *refusal(const char *text, const char *set) {
    static oc_error error;
    deck settings;
    error = (oc_error){0};
    assert_false(deck_load(write_text("d.deck", text), (deck_overrides){&set, set != NULL},
                           &settings, &error));
    assert_int_equal(error.status, OC_BAD_INPUT);
    return error.message;
}

TEST(the_defaults_are_the_authors) {
    const deck d = loaded("", NULL);
    assert_true(d.n[0] == 4 && d.n_steps == 6 && d.per_cell == 4 && d.degree == 2 &&
                d.gauss_points == 16);
    assert_true(d.dt == 0.00625 && d.length[2] == 2 * M_PI && d.tolerance == 1e-11 &&
                d.max_sweeps == 16);
    assert_true(d.v0 == 0.3 && d.perturbation == 0.02 && d.landau_alpha == 0.02 && d.seed == 12345);
    assert_true(d.split && d.consistency_sweep && d.nyquist == OC_NYQUIST_PROJECT &&
                d.solver == SOLVER_PICARD);
    assert_string_equal(d.output_prefix.text, "orbit_smoke");
}

TEST(decks_as_people_save_them) {
    const deck d = loaded(
        "\xEF\xBB\xBFNX\t= 16.0 # caf\xE9\r\n  dt='0,025'\rlx = 4*pi\nExample = \"Weak_Landau\" "
        "#c\n"
        "split_orbit_at_knots = OFF\nvth=\u201C2\u201D\nnx = 1.6e1\noutput_prefix = \"a #\"\"b\"\n",
        "n_steps = 1e3");
    assert_true(d.n[0] == 16 && d.dt == 0.025 && d.length[0] == 4 * M_PI && d.test_case == 1);
    assert_true(!d.split && d.thermal_velocity == 2 && d.n_steps == 1000);
    assert_string_equal(d.output_prefix.text, "a #\"b");
    assert_int_equal(loaded("nx = 3\n", "nx=5").n[0], 5);
    assert_string_equal(loaded("", "output_prefix=run#3").output_prefix.text, "run#3");
}

TEST(the_authors_echo_runs) {
    const deck d = loaded("particles = 512\ndV = 0.1\nparticles_per_cell_pair_or_velocity_samples "
                          "= 9\nrun_unit_tests = 0\n",
                          NULL);
    assert_int_equal(d.per_cell, 9);
}

TEST(a_constant_left_out_is_derived) {
    assert_near(loaded("c = 2\n", NULL).mu0, 0.25, 0);
    assert_near(loaded("c = 2\nmu0 = 2\n", NULL).eps0, 0.125, 0);
    assert_near(loaded("eps0 = 2\nmu0 = 8\n", NULL).c, 0.25, 0);
}

TEST(faults_are_named_with_their_place) {
    const char *const cases[][2] = {
        {"\ndtt = 0.025\n", "d.deck:2: found the unknown key \"dtt\"; the nearest is \"dt\""},
        {"split_orbit_at_knots = ture\n",
         "d.deck:1: split_orbit_at_knots: found \"ture\"; expected false or true"},
        {"vth = 1\nthermal_velocity = 2\n",
         "d.deck:2: thermal_velocity is set twice: found \"2\", but line 1 gave 1"},
        {"n_steps = 1,200\n", "ambiguous"},
        {"dt = 0.1 s\n", "found \"0.1 s\""},
        {"dt = nan\n", "found \"nan\""},
        {"dt =\n", "found no value"},
        {"dt = 0\n", "expected a number from"},
        {"picard_max_iter = 0\n", "expected a whole number from 1"},
        {"orbit_quad_order = 129\n", "from 1 to 128"},
        {"nx 16\n", "expected key = value"},
        {"output_prefix = \"a\n", "closing quote"},
        {"output_prefix = \"a\" b\n", "nothing after"},
        {"output_prefix =\n", "expected a name"},
        {"test_case = hot\n",
         "expected two_stream, landau, weibel, warm, drifting, ion_acoustic, particles or state"},
        {"test_case = state\n", "no state_folder"},
        {"eps0 = 1\nc = 2\nmu0 = 1\n", "d.deck:2: found c = 2, eps0 = 1 and mu0 = 1"},
        {"nx = 1024\nny = 1024\nnz = 1024\n", "expected 1 to 134217728"},
        {"test_case = landau\nlandau_alpha = 1\n", "d.deck:2: found landau_alpha = 1"},
        {"test_case = particles\n", "no particle_file"},
        {"particle_file = p.csv\n", "not test_case = particles"},
        {"test_case = particles\nparticle_file = none.csv\n",
         "d.deck:2: particle_file: found \"none.csv\""}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(refusal(cases[i][0], NULL), cases[i][1]);
    assert_contains(refusal("", "dt=fast"), "--set dt=fast: dt: found \"fast\"");
    assert_contains(refusal("", "dt"), "expected key = value");
}

static deck draw_deck(gsl_rng *random) {
    static const char letters[] = "a #\"'=\\$`<,\xE9";
    deck d = deck_default();
    for (int a = 0; a < 3; a++) {
        d.n[a] = 1 + (long)gsl_rng_uniform_int(random, 500);
        d.length[a] = exp(40 * gsl_rng_uniform(random) - 20);
    }
    d.dt = (double)(1 + gsl_rng_uniform_int(random, 9999)) / 1000;
    d.c = exp(gsl_rng_uniform(random));
    d.mu0 = 1 / (d.c * d.c);
    d.v0 = -gsl_rng_uniform(random);
    d.landau_alpha = gsl_rng_uniform(random);
    d.seed = (long)gsl_rng_get(random);
    d.test_case = (int)gsl_rng_uniform_int(random, 4);
    d.split = gsl_rng_uniform_int(random, 2);
    for (int i = 0; i < 11; i++)
        d.output_prefix.text[i] = letters[gsl_rng_uniform_int(random, LENGTH(letters) - 1)];
    return d;
}

TEST(an_echo_reads_back) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned long round = 0; round < rounds(100); round++) {
        const deck d = draw_deck(random);
        char text[4096] = "";
        FILE *file = fmemopen(text, sizeof text, "w");
        deck_write(&d, file);
        fclose(file);
        const deck back = loaded(text, NULL);
        for (const deck_key *key = deck_keys; key < deck_keys + deck_key_count; key++) {
            const fixed_string written = deck_key_get(key, &d), read = deck_key_get(key, &back);
            assert_string_equal(read.text, written.text);
        }
    }
    gsl_rng_free(random);
}

RUN_TESTS(T(the_defaults_are_the_authors), T(decks_as_people_save_them), T(the_authors_echo_runs),
          T(a_constant_left_out_is_derived), T(faults_are_named_with_their_place),
          T(an_echo_reads_back))
