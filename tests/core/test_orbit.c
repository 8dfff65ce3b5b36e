#include "method/orbit.h"
#include "testing.h"

TEST(segments_end_at_the_knots_of_all_axes) {
    const oc_segment expected[] = {
        {0, 0.25, {0, 0, 3}}, {0.25, 0.5, {1, 0, 3}}, {0.5, 1, {1, -1, 3}}};
    oc_walk walk = oc_walk_begin(1, &(oc_orbit){{0.75, 0.25, 3.5}, {1, -0.5, 0}});
    oc_segment segment = {0};
    for (size_t i = 0; i < LENGTH(expected); i++) {
        assert_true(oc_walk_next(&walk, &segment));
        assert_near(segment.begin, expected[i].begin, 0);
        assert_near(segment.end, expected[i].end, 0);
        assert_memory_equal(segment.cell, expected[i].cell, sizeof segment.cell);
    }
    assert_false(oc_walk_next(&walk, &segment));
}

TEST(edge_orbits_have_the_right_number_of_segments) {
    const struct {
        int degree;
        oc_orbit orbit;
        size_t segments;
    } cases[] = {
        {1, {{1, 1, 1}, {0, -0.0, 1e-320}}, 1},      {1, {{1, 0.5, 0.5}, {-1, 0, 0}}, 1},
        {1, {{0.5, 0.5, 0.5}, {1, 1, -1}}, 2},       {2, {{0.75, 0, 0}, {0.5, 0, 0}}, 1},
        {2, {{0.25, 0, 0}, {0.5, 0, 0}}, 2},         {3, {{0.25, 0.5, 0.5}, {-3.5, 0, 0}}, 5},
        {1, {{0.5, 0.5, 0.5}, {60000, 0, 0}}, 60001}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_int_equal(oc_orbit_segment_count(cases[i].degree, &cases[i].orbit),
                         cases[i].segments);
}

TEST(unsplit_points_stay_where_the_whole_rule_has_them) {
    oc_scheme scheme;
    const oc_segment segment = {0.25, 0.75, {0}};
    oc_scheme_init(&scheme, (int[]){4, 4, 4}, 1, false, 4); /* nodes near 0.07, 0.33, 0.67, 0.93 */
    oc_points points = oc_segment_points(&scheme, &segment);
    assert_true(points.first == 1 && points.last == 3 && points.origin == 0 && points.scale == 1);
    assert_false(oc_scheme_is_exact(&scheme));
    scheme.split = true;
    points = oc_segment_points(&scheme, &segment);
    assert_true(points.first == 0 && points.last == 4 && points.origin == 0.25 &&
                points.scale == 0.5);
    assert_true(oc_scheme_is_exact(&scheme));
}

RUN_TESTS(T(segments_end_at_the_knots_of_all_axes),
          T(edge_orbits_have_the_right_number_of_segments),
          T(unsplit_points_stay_where_the_whole_rule_has_them))
