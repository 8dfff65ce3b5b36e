#include "method/orbit.h"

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
