#include "orbit.h"

#include "spline.h"

/* Always measured from the start, so that errors do not add up along a long orbit. */
static double next_knot(const oc_walk *walk, int axis) {
    const double shift = walk->orbit.shift[axis];
    if (shift == 0) return INFINITY;
    const double knot = oc_knot(walk->degree, walk->cell[axis] + (shift > 0));
    return (knot - walk->orbit.start[axis]) / shift;
}

oc_walk oc_walk_begin(int degree, const oc_orbit *orbit) {
    oc_walk walk = {.orbit = *orbit, .degree = degree};
    for (int axis = 0; axis < 3; axis++) {
        walk.cell[axis] = oc_knot_cell(degree, orbit->start[axis]);
        walk.exit[axis] = next_knot(&walk, axis);
    }
    return walk;
}

bool oc_walk_next(oc_walk *walk, oc_segment *segment) {
    while (walk->reached < 1) {
        double end = 1;
        for (int axis = 0; axis < 3; axis++) end = walk->exit[axis] < end ? walk->exit[axis] : end;
        *segment = (oc_segment){walk->reached, end, {walk->cell[0], walk->cell[1], walk->cell[2]}};
        walk->reached = end;
        for (int axis = 0; axis < 3 && end < 1; axis++)
            if (walk->exit[axis] == end) {
                walk->cell[axis] += walk->orbit.shift[axis] > 0 ? 1 : -1;
                walk->exit[axis] = next_knot(walk, axis);
            }
        if (segment->end > segment->begin) return true;
    }
    return false;
}

size_t oc_orbit_segment_count(int degree, const oc_orbit *orbit) {
    size_t count = 0;
    oc_segment segment;
    for (oc_walk walk = oc_walk_begin(degree, orbit); oc_walk_next(&walk, &segment);) count++;
    return count;
}

void oc_scheme_init(oc_scheme *scheme, const int n[3], int degree, bool split, int points) {
    for (int axis = 0; axis < 3; axis++) scheme->n[axis] = n[axis];
    scheme->degree = degree;
    scheme->split = split;
    oc_gauss_rule_init(&scheme->rule, points);
    oc_gauss_rule_init(&scheme->exact, OC_EXACT_POINTS(degree));
}

static int points_before(const oc_gauss_rule *rule, double s) {
    int count = 0;
    for (int q = 0; q < rule->points; q++) count += rule->node[q] < s;
    return count;
}

oc_points oc_segment_points(const oc_scheme *scheme, const oc_segment *segment) {
    const oc_gauss_rule *rule = &scheme->rule;
    if (scheme->split)
        return (oc_points){0, rule->points, segment->begin, segment->end - segment->begin};
    /* Unsplit, the rule ignores the knots: a segment only tells its points which cell is theirs. */
    return (oc_points){points_before(rule, segment->begin), points_before(rule, segment->end), 0,
                       1};
}
