/* Covers the cutting of a large mesh's transform into tasks. */
#include "method/mesh.h"
#include "parallel/transform.h"
#include "testing.h"

/* Planning does not touch the arrays, so the mesh may be of any size. */
TEST(the_tasks_of_each_stage_divide_their_axis) {
    const int meshes[][3] = {{257, 64, 64},   {64, 257, 64},  {600, 100, 50},  {100, 1030, 41},
                             {1000, 1000, 2}, {514, 771, 16}, {1500000, 1, 1}, {1, 1200000, 1}};
    double *field = fftw_alloc_real(8);
    double complex *spectrum = (double complex *)fftw_alloc_real(8);
    for (size_t i = 0; i < LENGTH(meshes); i++) {
        oc_transform t;
        assert_null(oc_transform_init(&t, meshes[i], field, spectrum));
        assert_int_equal(t.n[0] % t.planes, 0);
        assert_int_equal(t.n[1] % t.rows, 0);
        oc_transform_free(&t);
    }
    fftw_free(field);
    fftw_free(spectrum);
}

/* The field is 1 on the last node, so each coefficient is exp(2 pi i (l / nx + m / ny + p / nz)).
 */
TEST(every_mode_of_a_million_nodes_is_transformed) {
    const int n[3] = {260, 270, 16}, stored[3] = {260, 270, 9};
    const size_t nodes = oc_node_count(n), modes = oc_node_count(stored);
    double *field = fftw_alloc_real(3 * nodes);
    double complex *spectrum = (double complex *)fftw_alloc_real(6 * modes);
    oc_team *team = oc_team_create(2);
    oc_transform t;
    assert_null(oc_transform_init(&t, n, field, spectrum));
    memset(field, 0, 3 * nodes * sizeof *field);
    memset(spectrum, 0, 3 * modes * sizeof *spectrum);
    field[3 * nodes - 1] = 1;
    oc_transform_forward(&t, team, field, spectrum);
    for (size_t m = 0; m < modes; m++) {
        int index[3];
        double turns = 0;
        oc_node_indices(stored, m, index);
        for (int a = 0; a < 3; a++) turns += (double)index[a] / n[a];
        assert_near(cimag(spectrum[3 * m + 2]), sin(2 * OC_PI * turns), 1e-13);
    }
    oc_transform_inverse(&t, team, spectrum, field);
    for (size_t i = 0; i < 3 * nodes; i++)
        assert_near(field[i] / (double)nodes, i == 3 * nodes - 1, 1e-14);
    oc_transform_free(&t);
    oc_team_free(team);
    fftw_free(field);
    fftw_free(spectrum);
}

RUN_TESTS(T(the_tasks_of_each_stage_divide_their_axis),
          T(every_mode_of_a_million_nodes_is_transformed))
