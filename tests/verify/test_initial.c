#include "decks/deck_file.h"
#include "decks/initial.h"
#include "testing.h"

static time_level list;
static oc_error error;

static bool load(const char *text) {
    deck settings;
    error = (oc_error){0};
    level_free(&list);
    assert_true(deck_load(write_text("i.deck", text), (deck_overrides){0}, &settings, &error));
    return initial_level(&settings, &list, &error);
}

TEST(seed_0_is_not_seed_4357) {
    assert_true(load("test_case=warm\nseed=0"));
    const double first = list.particles[0].x[0];
    assert_true(load("test_case=warm\nseed=4357") && list.particles[0].x[0] != first);
}

TEST(particle_files_take_any_column_order) {
    const char *const text = "test_case=particles\nparticle_file=p.csv";
    write_text("p.csv", "Beam, as measured\nM;Q;id;vz;vy;vx;z;y;x\n8;\u22127;a;6;5;4;3;2;1,5\n");
    assert_true(load(text));
    assert_memory_equal(list.particles, (&(level_particle){{1.5, 2, 3}, {4, 5, 6}, -7, 8}),
                        sizeof(level_particle));
    write_text("p.csv", "x,y,z,vx,vy,vz,q,m\n0,0,0,0,0,0,1,-1\n");
    assert_false(load(text));
    assert_contains(error.message, "p.csv:2: column m: found \"-1\"; expected a mass above 0");
    write_text("p.csv", "x,y,z,vx,vy,vz,q,m\n");
    assert_false(load(text));
    assert_contains(error.message, "at least one particle");
}

TEST(too_many_particles_are_refused_at_once) {
    assert_false(load("nx=512\nny=512\nnz=512\nparticles_per_cell=2e9"));
    assert_contains(error.message, "the limit is 2000000000");
}

RUN_TESTS(T(seed_0_is_not_seed_4357), T(particle_files_take_any_column_order),
          T(too_many_particles_are_refused_at_once))
