#include "method/mesh.h"
#include "testing.h"

static const oc_mesh mesh = {{4, 5, 1}, {8, 2.5, 3}};

TEST(nodes_are_numbered_with_z_fastest) {
    const int n[3] = {4, 5, 3};
    int index[3];
    assert_int_equal(oc_node_index(n, 2, 3, 1), 40);
    assert_int_equal(oc_node_index(n, -2, 13, -8), 40);
    oc_node_indices(n, 40, index);
    assert_memory_equal(index, ((int[]){2, 3, 1}), sizeof index);
    assert_near(oc_mesh_cell_volume(&mesh), 3, 0);
}

TEST(any_axis_may_be_long) {
    for (int axis = 0; axis < 3; axis++) {
        int n[3] = {2, 2, 2}, index[3];
        n[axis] = 1000003;
        assert_int_equal(oc_node_count(n), 4000012);
        assert_int_equal(oc_node_index(n, -1, -1, -1), 4000011);
        oc_node_indices(n, 4000011, index);
        for (int a = 0; a < 3; a++) assert_int_equal(index[a], n[a] - 1);
    }
}

TEST(node_zero_is_on_the_lower_face) {
    assert_near(oc_mesh_coordinate(&mesh, 0, -4), 0, 0);
    assert_near(oc_mesh_coordinate(&mesh, 0, -0.5), 1.75, 0);
    assert_near(oc_mesh_coordinate(&mesh, 1, 0.25), 3, 0);
    assert_near(oc_mesh_position(&mesh, 1, 3), 0.25, 0);
}

TEST(positions_outside_are_wrapped) {
    assert_near(oc_mesh_coordinate(&mesh, 0, -4.5), 3.75, 0);
    assert_near(oc_mesh_coordinate(&mesh, 0, 4), 0, 0);
    assert_near(oc_mesh_coordinate(&mesh, 0, 0x1p900), 2, 0);
    assert_near(oc_mesh_position(&mesh, 0, -0.25), 3.5, 0);
}

TEST(one_ulp_from_a_face_stays_at_that_face) {
    const double faces[] = {nextafter(-4, -5), nextafter(-4, 0), nextafter(4, 0), nextafter(4, 5)};
    for (size_t i = 0; i < LENGTH(faces); i++) {
        const double x = oc_mesh_coordinate(&mesh, 0, faces[i]);
        assert_true(x >= 0 && x < 4);
        assert_near(fmin(x, 4 - x), 0, 4 * DBL_EPSILON);
    }
    assert_near(oc_wrap(-1e-300, 0, 4), 0, 0);
    assert_near(oc_wrap(nextafter(4, 0), 0, 4), nextafter(4, 0), 0);
}

RUN_TESTS(T(nodes_are_numbered_with_z_fastest), T(any_axis_may_be_long),
          T(node_zero_is_on_the_lower_face), T(positions_outside_are_wrapped),
          T(one_ulp_from_a_face_stays_at_that_face))
