#include "drivers/exact/twins.h"

#include "harness/orbits/probe.h"
#include "oracles/nodes.h"

enum { EXACT_RULE, UNSPLIT_RULE, RULES };

static const char *const rule_words[RULES] = {"", ", unsplit"};

static probe probe_of(const oc_kernel *kernel, const trial *input, int rule) {
    return rule == EXACT_RULE ? probe_exact(kernel, input) : probe_unsplit(kernel, input);
}

void twins_compare_deposit(const oc_kernel *kernel, const trial *input, finding *worst) {
    double size = 0;
    for (const trial_orbit *o = input->orbit; o < input->orbit + input->count; o++)
        size += orbit_reach(&o->path) * fabs(o->charge) * length_1(o->velocity);
    for (int rule = 0; rule < RULES; rule++) {
        const probe twin = probe_of(twin_of(kernel), input, rule),
                    own = probe_of(kernel, input, rule);
        trial_field expected, actual;
        probe_deposit(&twin, input->orbit, input->count, expected);
        probe_deposit(&own, input->orbit, input->count, actual);
        for (size_t i = 0; i < 3 * node_count(input->n); i++)
            finding_compare(worst, expected[i], actual[i], size,
                            "component %c of the current on node number %zu%s", "xyz"[i % 3], i / 3,
                            rule_words[rule]);
    }
}

/* The factor by which two kernels' gradients may differ more than usual, because the linear
 * spline's gradient jumps at a knot. On an unsplit orbit a Gauss point may lie anywhere, and so on
 * either side of the jump. */
static double jump_allowance(const probe *p, const trial *input, const oc_orbit *path, int axis) {
    const double conditioning = gradient_conditioning(input, path, axis);
    const bool either_side =
        rests_on_kink(input, path, axis) || (conditioning > 1 && !p->scheme.split);
    return either_side ? 1 / DBL_EPSILON : conditioning;
}

static void compare_gathered(const probe *own, const probe *twin, const trial *input, bool chain,
                             finding *worst) {
    const double a = trial_a_size(input), grad_phi = trial_field_size(input, FIELD_GRAD_PHI),
                 u = trial_field_size(input, FIELD_U);
    oc_node_fields fields = trial_fields(input);
    if (!chain) fields.u = NULL;
    oc_gathered expected, actual;
    probe_gather(twin, input->orbit, input->count, &fields, &expected);
    probe_gather(own, input->orbit, input->count, &fields, &actual);
    for (size_t i = 0; i < input->count; i++)
        for (int l = 0; l < 3; l++) {
            const trial_orbit *o = &input->orbit[i];
            const struct {
                const char *name;
                double expected, actual, size;
            } results[] = {{"grad phi", expected.grad_phi[l][i], actual.grad_phi[l][i], grad_phi},
                           {"A(start)", expected.a_start[l][i], actual.a_start[l][i], a},
                           {"A(end)", expected.a_end[l][i], actual.a_end[l][i], a},
                           {"D^T v", expected.d_velocity[l][i], actual.d_velocity[l][i],
                            a * length_1(o->velocity) * jump_allowance(own, input, &o->path, l)},
                           /* The last two are the chain rule's terms. */
                           {"U", expected.u[l][i], actual.u[l][i], u},
                           {"D shift", expected.d_shift[l][i], actual.d_shift[l][i],
                            a * (1 + length_1(o->path.shift))}};
            for (size_t r = 0; r < COUNT_OF(results) - (chain ? 0 : 2); r++)
                finding_compare(worst, results[r].expected, results[r].actual,
                                orbit_reach(&o->path) * results[r].size,
                                "component %c of %s of orbit %zu%s%s", "xyz"[l], results[r].name, i,
                                chain ? "" : ", without U",
                                rule_words[own->scheme.split ? EXACT_RULE : UNSPLIT_RULE]);
        }
}

void twins_compare_gather(const oc_kernel *kernel, const trial *input, finding *worst) {
    for (int rule = 0; rule < RULES; rule++) {
        const probe twin = probe_of(twin_of(kernel), input, rule),
                    own = probe_of(kernel, input, rule);
        compare_gathered(&own, &twin, input, true, worst);
        compare_gathered(&own, &twin, input, false, worst);
    }
}
