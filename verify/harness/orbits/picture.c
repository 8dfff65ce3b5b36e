#include "harness/orbits/picture.h"

#include "harness/checks/finding.h"
#include "harness/orbits/probe.h"
#include "oracles/nodes.h"
#include "oracles/rational_orbit.h"

fixed_string picture_of_line(const picture *values, const char *what, int axis) {
    enum { EACH_SIDE = 3 };
    int index[3];
    node_indices(values->n, values->worst / values->per_node, index);
    fixed_string text = formatted("\n%s along %c, through node (%d, %d, %d):", what, "xyz"[axis],
                                  index[0], index[1], index[2]);
    const bool whole = values->n[axis] <= TRIAL_SMALL_AXIS;
    const int first = whole || index[axis] < EACH_SIDE ? 0 : index[axis] - EACH_SIDE;
    const int last = whole || index[axis] + EACH_SIDE >= values->n[axis] ? values->n[axis] - 1
                                                                         : index[axis] + EACH_SIDE;
    const char *const titles[] = {"index", "expected", "actual"};
    for (size_t row = 0; row < COUNT_OF(titles); row++) {
        if (row == 1 && !values->expected) continue;
        APPEND(text.text, "\n  %-8s", titles[row]);
        for (index[axis] = first; index[axis] <= last; index[axis]++) {
            const size_t i =
                values->per_node * node_index(values->n, index[0], index[1], index[2]) +
                values->worst % values->per_node;
            APPEND(text.text, " %11.6g",
                   row == 0   ? index[axis]
                   : row == 1 ? values->expected[i]
                              : values->actual[i]);
        }
    }
    return text;
}

static void find_gather_weights(const probe *p, const trial *input, double *weights) {
    trial_field unit = {0};
    const oc_node_fields fields = {.grad_phi = unit, .a_old = unit, .a_new = unit, .u = NULL};
    for (size_t i = 0; i < 3 * node_count(input->n); i++) {
        oc_gathered out;
        unit[i] = 1;
        probe_gather(p, input->orbit, 1, &fields, &out);
        weights[i] = out.grad_phi[i % 3][0];
        unit[i] = 0;
    }
}

fixed_string picture_of_weights(const oc_kernel *kernel, const trial *input) {
    const oc_orbit *path = &input->orbit->path;
    const probe p = probe_exact(kernel, input);
    const size_t count = 3 * node_count(input->n);
    trial_field expected = {0}, actual = {0};
    rational_orbit exact;
    rational_orbit_init(&exact, input->degree, input->n, path->start, path->shift);
    for (size_t i = 0; i < count; i++)
        expected[i] = (double)rational_orbit_value(&exact, i / 3, INTEGRAL_WEIGHT);
    rational_orbit_clear(&exact);
    int axis = 0;
    for (int a = 1; a < 3; a++) axis = input->n[a] > input->n[axis] ? a : axis;
    for (int of_gather = 0; of_gather <= 1; of_gather++) {
        if (of_gather)
            find_gather_weights(&p, input, actual);
        else
            probe_deposit(&p, &(trial_orbit){.path = *path, .velocity = {1, 1, 1}, .charge = 1}, 1,
                          actual);
        picture values = {.expected = expected, .actual = actual, .n = input->n, .per_node = 3};
        finding worst = {0};
        for (size_t i = 0; i < count; i++) {
            const double off = in_epsilons(fabs(actual[i] - expected[i]), orbit_reach(path));
            if (!finding_is_worse(off, &worst)) continue;
            worst.error = off;
            values.worst = i;
        }
        if (!(worst.error <= ROUNDOFF_LIMIT))
            return picture_of_line(
                &values, of_gather ? "the gather's weights" : "the deposit's weights", axis);
    }
    return (fixed_string){""};
}
