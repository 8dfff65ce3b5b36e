#include "simulation/deck_file.h"
#include "simulation/initial.h"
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

#define BOX "nx=2\nny=2\nnz=3\nLx=4\nLy=2\nLz=3\nparticles_per_cell=2\n"

/* Number 24 + 4 x 4 + 2: the second stream, y = 1, z = 1, the third point; k x = pi / 4. */
TEST(streams_are_numbered_by_stream_y_z_x) {
    for (int axis = 0; axis < 2; axis++) {
        assert_true(load(axis ? BOX "test_case=weibel\nperturbation_phase=pi/4\nn0=3"
                              : BOX "perturbation_phase=pi/4\nn0=3"));
        assert_int_equal(list.count, 48);
        const level_particle p = list.particles[42];
        assert_true(p.x[0] == 0.5 && p.x[1] == 0.5 && p.x[2] == 0 && p.q == -1.5 && p.m == 1.5);
        assert_near(p.v[axis], -0.28, 1e-15);
        assert_near(p.v[1 - axis], 0, 0);
    }
}

TEST(landau_loads_quantiles_at_cell_centres) {
    assert_true(load(BOX "test_case=landau\nlandau_alpha=0.5\nperturbation_phase=pi/2\nvth=2"));
    const level_particle p = list.particles[3];
    assert_true(list.count == 24 && p.x[0] == 1 && p.x[1] == -0.5 && p.x[2] == -1);
    assert_near(p.v[0], 2 * 0.6744897501960817,
                1e-14); /* the normal distribution's upper quartile */
    assert_near(p.q, -0.5, 1e-15);
}

/* 24 pairs in a volume of 24, so that each species has a charge of n0 a particle. */
TEST(drifting_pairs_are_neutral_and_share_a_velocity) {
    assert_true(load(BOX "test_case=drifting\nvth=0\nv0=0.25\nn0=3"));
    const level_particle electron = list.particles[6], proton = list.particles[24 + 6];
    assert_true(list.count == 48 && electron.x[0] == 0.5 && electron.x[2] == 0);
    assert_true(electron.q == -3 && electron.m == 3 && proton.q == 3 && proton.m == 3 * 1836);
    assert_memory_equal(electron.x, proton.x, sizeof electron.x);
    assert_true(electron.v[0] == 0.25 && proton.v[0] == 0.25);
}

/* Within five standard errors. */
TEST(warm_is_uniform_and_maxwellian) {
    assert_true(load("test_case=warm\nparticles_per_cell=500\nvth=3\nLy=12"));
    const double count = (double)list.count, first = list.particles[0].v[0];
    double y2 = 0, vz2 = 0;
    for (size_t i = 0; i < list.count; i++) {
        y2 += pow(list.particles[i].x[1], 2) / count;
        vz2 += pow(list.particles[i].v[2], 2) / count;
    }
    assert_near(y2, 12, 5 * 12 * sqrt(0.8 / count));
    assert_near(vz2, 9, 5 * 9 * sqrt(2 / count));
    assert_true(load("test_case=warm\nvth=3\nseed=2") && list.particles[0].v[0] != first);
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

RUN_TESTS(T(drifting_pairs_are_neutral_and_share_a_velocity),
          T(streams_are_numbered_by_stream_y_z_x), T(landau_loads_quantiles_at_cell_centres),
          T(warm_is_uniform_and_maxwellian), T(seed_0_is_not_seed_4357),
          T(particle_files_take_any_column_order), T(too_many_particles_are_refused_at_once))
