#include "harness/orbits/probe.h"
#include "method/mesh.h"
#include "testing.h"

TEST(kernels_are_found_by_name) {
    assert_string_equal(oc_kernel_name(oc_kernel_find("reference")), "reference");
    assert_contains(oc_kernel_name(oc_kernel_find("fast")), "fast-");
    assert_ptr_equal(oc_kernel_find(oc_kernel_name(oc_kernel_find("fast"))),
                     oc_kernel_find("fast"));
    assert_null(oc_kernel_find("quick"));
    FOR_EACH_KERNEL (kernel) print_message("this processor runs %s\n", oc_kernel_name(kernel));
}

/* Crossing one cell, a spline's mean is the next higher spline's value at the middle: the Eulerian
 * numbers over (degree + 1)!. */
static double eulerian_weight(int degree, int node) {
    double eulerian = 0, binomial = 1;
    for (int k = 0; k <= node && node <= degree; k++) {
        eulerian += binomial * pow(node + 1 - k, degree + 1);
        binomial = -binomial * (degree + 2 - k) / (k + 1);
    }
    return eulerian / tgamma(degree + 2);
}

TEST(weights_across_one_cell_are_eulerian) {
    FOR_EACH_KERNEL (kernel)
        for (int degree = 1; degree <= OC_MAX_DEGREE; degree++)
            for (int axis = 0; axis < 3; axis++) {
                int n[3] = {1, 1, 1};
                oc_orbit orbit = {{0.3, 0.3, 0.3}, {0}};
                n[axis] = OC_MAX_DEGREE + 1;
                orbit.start[axis] = (degree - 1) / 2.0;
                orbit.shift[axis] = 1;
                const probe p = probe_with_rule(kernel, degree, n, true, OC_EXACT_POINTS(degree));
                trial_field weights;
                probe_weights(&p, &orbit, weights);
                for (size_t g = 0; g <= OC_MAX_DEGREE; g++)
                    assert_near(weights[3 * g], eulerian_weight(degree, (int)g), 4 * DBL_EPSILON);
            }
}

/* The same cell, laid across a face. The drivers hold other kernels to this one on such axes. */
TEST(the_reference_wraps_an_axis_of_any_length) {
    for (int i = 0; i < 6 * TRIAL_MAX_AXIS; i++) {
        const int axis = i % 3, up = i / 3 % 2, length = i / 6 + 1;
        int n[3] = {1, 1, 1};
        oc_orbit orbit = {{0.3, 0.3, 0.3}, {0}};
        n[axis] = length;
        orbit.start[axis] = up ? length - 0.5 : 0.5;
        orbit.shift[axis] = up ? 1 : -1;
        const probe p = probe_with_rule(&oc_kernel_reference, 2, n, true, OC_EXACT_POINTS(2));
        trial_field weights;
        probe_weights(&p, &orbit, weights);
        for (int k = 0; k < 3; k++)
            weights[(size_t)3 * ((length - 1 + k) % length)] -= eulerian_weight(2, k);
        for (size_t g = 0; g < (size_t)length; g++) assert_near(weights[3 * g], 0, 4 * DBL_EPSILON);
    }
}

/* The same cell, at the far end of an axis whose indices and strides need more than 16 bits. The
 * orbit is midway between the nodes of the other axes, which share its weight equally. */
static void assert_reaches_far_end(const oc_kernel *kernel, int degree, int axis, int across) {
    enum { LONG_AXIS = 70001 };
    int n[3] = {across, across, across};
    trial_orbit orbit = {{{0.5, 0.5, 0.5}, {0}}, {1, 0, 0}, 1};
    n[axis] = LONG_AXIS;
    const int first = LONG_AXIS - 1 - degree;
    orbit.path.start[axis] = first + (degree - 1) / 2.0;
    orbit.path.shift[axis] = 1;
    const probe p = probe_with_rule(kernel, degree, n, true, OC_EXACT_POINTS(degree));
    double *weights = calloc(3 * oc_node_count(n) + OC_PADDING, sizeof *weights), squares = 0;
    probe_deposit(&p, &orbit, 1, weights);
    const double rounding = 4 * LONG_AXIS * DBL_EPSILON;
    for (int line = 0; line < across * across; line++)
        for (int k = 0; k <= degree; k++) {
            int node[3];
            node[axis] = first + k;
            node[(axis + 1) % 3] = line % across;
            node[(axis + 2) % 3] = line / across;
            const double weight = eulerian_weight(degree, k) / (across * across);
            assert_near(weights[3 * oc_node_index(n, node[0], node[1], node[2])], weight, rounding);
            squares += weight * weight;
        }
    oc_gathered out;
    probe_gather(&p, &orbit, 1, &(oc_node_fields){weights, weights, weights, weights}, &out);
    assert_near(out.grad_phi[0][0], squares, rounding);
    free(weights);
}

TEST(the_far_end_of_a_long_axis_is_reached) {
    FOR_EACH_KERNEL (kernel)
        for (int degree = 1; degree <= OC_MAX_DEGREE; degree++)
            for (int axis = 0; axis < 3; axis++)
                for (int across = 1; across <= 2; across++)
                    assert_reaches_far_end(kernel, degree, axis, across);
}

/* A_y = s on the far corner, whose shape is s^3: row y of D holds the integral of s^3. */
TEST(gather_along_a_diagonal) {
    const int n[3] = {3, 3, 3};
    trial_field zero = {0}, corner = {0};
    corner[3 * oc_node_index(n, 1, 1, 1) + 1] = 1;
    FOR_EACH_KERNEL (kernel) {
        const probe p = probe_with_rule(kernel, 1, n, true, 2);
        oc_gathered out;
        probe_gather(&p, &(trial_orbit){{{0, 0, 0}, {1, 1, 1}}, {5, 2, 7}, 1}, 1,
                     &(oc_node_fields){corner, zero, corner, corner}, &out);
        assert_near(out.grad_phi[1][0], 0.25, DBL_EPSILON);
        assert_near(out.u[1][0], 0.25, DBL_EPSILON);
        assert_near(out.a_start[1][0], 0, 0);
        assert_near(out.a_end[1][0], 1, DBL_EPSILON);
        assert_near(out.d_shift[1][0], 0.75, 2 * DBL_EPSILON);
        for (int j = 0; j < 3; j++) assert_near(out.d_velocity[j][0], 0.5, 2 * DBL_EPSILON);
    }
}

static void assert_same_as_reference(const oc_kernel *kernel, const trial *t, bool split,
                                     int points) {
    const probe p[2] = {probe_with_rule(&oc_kernel_reference, t->degree, t->n, split, points),
                        probe_with_rule(kernel, t->degree, t->n, split, points)};
    const oc_node_fields fields = trial_fields(t);
    static trial_field current[2];
    static oc_gathered out[2];
    for (int i = 0; i < 2; i++) {
        probe_deposit(&p[i], t->orbit, t->count, current[i]);
        probe_gather(&p[i], t->orbit, t->count, &fields, &out[i]);
    }
    double gross = 0;
    for (size_t i = 0; i < t->count; i++)
        gross += fabs(t->orbit[i].charge) * length_1(t->orbit[i].velocity);
    const double a = trial_a_size(t) / 2, grad_phi = trial_field_size(t, FIELD_GRAD_PHI);
    for (size_t i = 0; i < 3 * oc_node_count(t->n); i++)
        assert_near(current[1][i], current[0][i], 1e-14 * gross);
    for (size_t i = 0; i < t->count; i++)
        for (int l = 0; l < 3; l++) {
            assert_near(out[1].grad_phi[l][i], out[0].grad_phi[l][i], 1e-13 * grad_phi);
            assert_near(out[1].d_velocity[l][i], out[0].d_velocity[l][i],
                        1e-13 * a * length_1(t->orbit[i].velocity));
            assert_near(out[1].d_shift[l][i], out[0].d_shift[l][i], 1e-12 * a);
            assert_near(out[1].a_end[l][i], out[0].a_end[l][i], 1e-13 * a);
        }
}

/* No exact value exists for an inexact rule, so there the plain kernel is the standard. */
TEST(every_level_follows_every_rule) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    static trial t;
    for (size_t index = 0; index < 144; index++) {
        trial_generate(&t, random, 1 + (int)(index % 4), index / 2, TRIAL_MAX_ORBITS);
        FOR_EACH_KERNEL (kernel) {
            assert_same_as_reference(kernel, &t, true, 1 + (int)(index % 11));
            assert_same_as_reference(kernel, &t, false, 1 + (int)(index % 19));
        }
    }
    gsl_rng_free(random);
}

RUN_TESTS(T(kernels_are_found_by_name), T(weights_across_one_cell_are_eulerian),
          T(the_reference_wraps_an_axis_of_any_length), T(the_far_end_of_a_long_axis_is_reached),
          T(gather_along_a_diagonal), T(every_level_follows_every_rule))
