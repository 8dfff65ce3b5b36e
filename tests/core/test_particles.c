#include "parallel/sort.h"
#include "testing.h"

static const oc_particle list[] = {{{1.75, 0, 0}, {10, 0, 0}, 1, 1},  /* mesh coordinate 3.75 */
                                   {{-0.75, 0, 0}, {11, 0, 0}, 2, 1}, /* 1.25 */
                                   {{2.25, 0, 0}, {12, 0, 0}, 3, 1},  /* 0.25 */
                                   {{-1, 0, 0}, {13, 0, 0}, 4, 1}};   /* 1 */

static void sort(oc_particles *particles, int threads) {
    oc_sorter sorter;
    oc_team *team = oc_team_create(threads);
    assert_true(oc_sorter_init(&sorter, particles->count, particles->cells, (size_t)threads));
    oc_sort(&sorter, particles, team);
    oc_sorter_free(&sorter);
    oc_team_free(team);
}

static void assert_sorted(int degree, int threads, const double order[4], double crowding) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{4, 1, 1}, {4, 1, 1}};
    oc_scheme scheme;
    oc_scheme_init(&scheme, settings.mesh.n, degree, true, 2);
    oc_particles particles;
    assert_true(oc_particles_init(&particles, &settings, &scheme, list, 4));
    sort(&particles, threads);
    for (int i = 0; i < 4; i++) assert_near(particles.v[0][i], 10 + order[i], 0);
    for (int i = 0; i < 4; i++) { /* each lies in the cell that is noted for it */
        const double past_knot = particles.x[0][i] + (degree == 2 ? 0.5 : 0);
        assert_true(past_knot >= particles.cell[i] && past_knot < particles.cell[i] + 1);
    }
    assert_near(particles.rms_over_mean_per_cell, crowding, 1e-15);
    assert_true(particles.m[4] == 1 && particles.q[4] == 0);
    oc_particle back[4];
    oc_particles_export(&particles, &settings, back);
    for (int i = 0; i < 4; i++) assert_near(back[i].q, list[i].q, 0);
    assert_near(back[0].x[0], 1.75, 0);
    assert_near(back[2].x[0], -1.75, 0);
    oc_particles_free(&particles);
}

TEST(sorting_is_stable_and_by_knot_cell) {
    for (int threads = 1; threads <= 3; threads++) {
        assert_sorted(1, threads, (double[]){2, 1, 3, 0}, sqrt(6) / 2);
        assert_sorted(2, threads, (double[]){0, 2, 1, 3}, sqrt(2)); /* 3.75 is in cell 0 */
    }
}

/* From no order at all, and then from nearly the right one, as after a step. */
TEST(every_column_follows_for_any_count_and_threads) {
    enum { COUNT = 40003 };
    static oc_particle many[COUNT], back[COUNT];
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{1021, 1, 1}, {1021, 1, 1}};
    oc_scheme scheme;
    oc_scheme_init(&scheme, settings.mesh.n, 1, true, 2);
    for (int i = 0; i < COUNT; i++)
        many[i] = (oc_particle){{(i * 7919 % 1021) - 510.25}, {i, -i, 2 * i}, 3 * i, i + 1};
    for (int threads = 1; threads <= 81; threads *= 3) {
        oc_particles p;
        assert_true(oc_particles_init(&p, &settings, &scheme, many, COUNT));
        for (int round = 0; round < 2; round++) {
            for (size_t i = 0; i < COUNT; i++) p.vbar[2][i] = (double)i;
            sort(&p, threads);
            for (size_t i = 1; i < COUNT; i++) {
                assert_int_equal(p.cell[i], (int)p.x[0][i]);
                assert_true(p.cell[i - 1] < p.cell[i] ||
                            (p.cell[i - 1] == p.cell[i] && p.vbar[2][i - 1] < p.vbar[2][i]));
            }
            oc_particles_export(&p, &settings, back);
            for (size_t i = 0; i < COUNT; i++)
                assert_memory_equal(back[i].v, many[i].v, 5 * sizeof(double));
            for (size_t i = 0; i < COUNT; i += 61) {
                p.x[0][i] += (double)(i % 5) - 2;
                oc_particles_locate(&p, &scheme, i);
            }
        }
        oc_particles_free(&p);
    }
}

/* Each thread's share, each bin and each cell has more particles than 16 bits count. */
TEST(a_cell_may_hold_more_particles_than_sixteen_bits_count) {
    enum { COUNT = 300000 };
    oc_particle *crowd = calloc(COUNT, sizeof *crowd);
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{40, 1, 1}, {40, 1, 1}};
    oc_scheme scheme;
    oc_scheme_init(&scheme, settings.mesh.n, 1, true, 2);
    for (int i = 0; i < COUNT; i++) crowd[i] = (oc_particle){{i % 2 ? -9.5 : 9.5}, .q = i, .m = 1};
    for (int threads = 1; threads <= 2; threads++) {
        oc_particles p;
        assert_true(oc_particles_init(&p, &settings, &scheme, crowd, COUNT));
        sort(&p, threads);
        for (int i = 0; i < COUNT; i++) {
            assert_int_equal(p.cell[i], i < COUNT / 2 ? 10 : 29);
            assert_near(p.q[i], i < COUNT / 2 ? 2 * i + 1 : 2 * i - COUNT, 0);
        }
        assert_near(p.rms_over_mean_per_cell, sqrt(20), 1e-14);
        oc_particles_free(&p);
    }
    free(crowd);
}

TEST(a_mesh_may_have_more_cells_than_sixteen_bits_count) {
    enum { CELLS = 600011 };
    oc_particle *row = calloc(CELLS, sizeof *row);
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{CELLS, 1, 1}, {CELLS, 1, 1}};
    oc_scheme scheme;
    oc_scheme_init(&scheme, settings.mesh.n, 1, true, 2);
    for (int i = 0; i < CELLS; i++) row[i] = (oc_particle){{CELLS / 2.0 - 0.5 - i}, .q = i, .m = 1};
    oc_particles p;
    assert_true(oc_particles_init(&p, &settings, &scheme, row, CELLS));
    sort(&p, 2);
    for (int i = 0; i < CELLS; i++) {
        assert_int_equal(p.cell[i], i);
        assert_near(p.q[i], CELLS - 1 - i, 0);
    }
    oc_particles_free(&p);
    free(row);
}

RUN_TESTS(T(a_cell_may_hold_more_particles_than_sixteen_bits_count),
          T(a_mesh_may_have_more_cells_than_sixteen_bits_count),
          T(every_column_follows_for_any_count_and_threads), T(sorting_is_stable_and_by_knot_cell))
