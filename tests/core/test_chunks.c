/* Covers the chunks and their windows. */
#include "method/mesh.h"
#include "method/stages.h"
#include "parallel/sharing.h"
#include "testing.h"

static oc_solver *plasma(oc_settings settings, size_t count, double speed) {
    oc_particle *particles = calloc(count, sizeof *particles);
    for (size_t i = 0; i < count; i++) {
        particles[i] = (oc_particle){.q = 1e-9, .m = 1};
        for (int a = 0; a < 3; a++) {
            particles[i].x[a] = fmod((double)i * sqrt(2 + a * a), 1) * settings.mesh.length[a];
            particles[i].v[a] = speed * sin((double)i * (a + 1));
        }
    }
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, particles, count, &solver, NULL), OC_OK);
    free(particles);
    return solver;
}

static oc_settings unit_cells(int nx, int ny, int nz, int degree) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{nx, ny, nz}, {nx, ny, nz}};
    settings.degree = degree;
    settings.dt = 1;
    return settings;
}

TEST(thirty_two_threads_all_get_a_chunk) {
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree += 3) {
        oc_settings settings = unit_cells(32, 32, 32, degree);
        settings.threads = 32;
        oc_solver *solver = plasma(settings, (size_t)16 * 32 * 32 * 32, 0.1);
        assert_int_equal(oc_team_size(solver->sharing->team), 32);
        assert_in_range(solver->sharing->chunk_count, 32, OC_MAX_CHUNKS);
        oc_solver_free(solver);
    }
}

/* A serial kernel deposits on whole meshes. The fastest orbits here outgrow the first windows, and
 * then the store. */
TEST(windows_give_the_current_of_the_whole_mesh) {
    const int meshes[][3] = {{67, 3, 2}, {1, 50, 5}, {1, 1, 300}};
    const double speeds[] = {0.5, 1.5, 6, 30};
    oc_kernel serial = *oc_kernel_find("fast");
    serial.serial = true;
    for (size_t k = 0; k < LENGTH(meshes) * LENGTH(speeds) * OC_MAX_DEGREE; k++) {
        if (k >= 12 && k / 3 % 4 >= 2) continue; /* long orbits are slow above degree 1 */
        const int *n = meshes[k % 3];
        const double speed = speeds[k / 3 % 4];
        oc_settings settings = unit_cells(n[0], n[1], n[2], (int)(k / 12) + 1);
        oc_solver *windowed = plasma(settings, 8200, speed);
        settings.kernel = &serial;
        oc_solver *whole = plasma(settings, 8200, speed);
        oc_solver *const both[] = {windowed, whole};
        for (int i = 0; i < 2; i++) {
            oc_for_each_block(both[i], oc_deposit_current);
            oc_sum_current(both[i], both[i]->fields->current);
        }
        if (speed < 2)
            assert_true(oc_window_nodes(&windowed->sharing->chunks[1].window, n) <
                        oc_node_count(n) / 2);
        assert_int_equal(oc_window_nodes(&whole->sharing->chunks[1].window, n), oc_node_count(n));
        const double gross = 8200 * 1e-9 * speed / (double)oc_node_count(n); /* on a node */
        for (size_t i = 0; i < 3 * oc_node_count(n); i++)
            assert_near(windowed->current[i], whole->current[i], 1e-13 * gross);
        oc_solver_free(windowed);
        oc_solver_free(whole);
    }
}

/* Orbits from layer 3 reach the cells of layers 2 to 4, and so the nodes of layers 2 to 5. */
TEST(a_layer_may_have_more_nodes_than_sixteen_bits_count) {
    const oc_scheme scheme = {.n = {8, 300, 300}, .degree = 1};
    const size_t layer = (size_t)300 * 300;
    const oc_window window = oc_window_around(&scheme, 3 * layer, 4 * layer - 1, 1);
    assert_int_equal(window.low, 2);
    assert_int_equal(oc_window_nodes(&window, scheme.n), 4 * layer);
}

RUN_TESTS(T(thirty_two_threads_all_get_a_chunk),
          T(a_layer_may_have_more_nodes_than_sixteen_bits_count),
          T(windows_give_the_current_of_the_whole_mesh))
