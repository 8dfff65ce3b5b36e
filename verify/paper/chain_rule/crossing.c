#include "paper/chain_rule/crossing.h"

#include "oracles/nodes.h"

finding chain_rule_finding(const probe *p, const trial *input) {
    oc_node_fields fields = trial_fields(input);
    trial_field change = {0};
    for (size_t i = 0; i < 3 * node_count(input->n); i++)
        change[i] = fields.a_new[i] - fields.a_old[i];
    fields.u = change;
    oc_gathered g;
    probe_gather(p, input->orbit, input->count, &fields, &g);
    const double a_size = trial_a_size(input);
    finding worst = {0};
    for (size_t i = 0; i < input->count; i++) {
        const oc_orbit *path = &input->orbit[i].path;
        for (int l = 0; l < 3; l++)
            finding_compare(&worst, g.a_end[l][i] - g.a_start[l][i], g.u[l][i] + g.d_shift[l][i],
                            a_size * (orbit_reach(path) + length_1(path->shift)),
                            "dt (Ubar + D vbar) against the change of A, component %c of orbit %zu",
                            "xyz"[l], i);
    }
    return worst;
}

double finding_residual(finding found) {
    return fabs(found.actual - found.expected);
}

finding crossing_finding(const oc_kernel *kernel, int degree, double before, double crossing,
                         bool split) {
    trial input = {.degree = degree, .n = {8, 1, 1}, .count = 1};
    input.orbit[0].path =
        (oc_orbit){.start = {knot_at(degree, 3) - before}, .shift = {before + crossing}};
    for (size_t i = 0; i < 8; i++) {
        const double t = 2 * M_PI * (double)i / 8;
        input.field[FIELD_A_OLD][3 * i] = sin(t + 0.3) + 0.5 * cos(3 * t);
        input.field[FIELD_A_NEW][3 * i] = 1.1 * sin(t + 0.4) + 0.4 * cos(3 * t + 0.2);
    }
    const probe p = split ? probe_exact(kernel, &input) : probe_paper_unsplit(kernel, &input);
    return chain_rule_finding(&p, &input);
}
