/* A(end) - A(start) = dt (Ubar + D vbar) along every orbit, if and only if it is split at knots. */
#include "base/numeric.h"
#include "geometry/mesh.h"
#include "kernels/closed_form.h"
#include "launch/driver.h"
#include "paper/crossing.h"
#include "runs/fit.h"

enum { CHAIN_PARTS = PART_GATHER | PART_GRADIENT | PART_INTERPOLATE };
enum { RESIDUAL, CLOSED_WEIGHTS, CLOSED_GRADIENT, PROPERTIES };

static const property properties[PROPERTIES] = {
    {"split residual on random orbits", "chain_rule", CHAIN_PARTS, 0, false},
    {"weights against Appendix A", "closed_weights", PART_DEPOSIT, 1, false},
    {"D vbar against Appendix B", "closed_gradient", PART_GRADIENT, 1, false}};

static void compare_closed_forms(const probe *p, const trial *input, finding *findings) {
    const oc_orbit *path = &input->orbit[0].path;
    const oc_node_fields fields = trial_fields(input);
    double closed[TRIAL_MAX_NODES] = {0}, d[3][3];
    trial_field weights;
    oc_linear_weights(input->n, path, closed);
    probe_weights(p, path, weights);
    for (size_t g = 0; g < oc_node_count(input->n); g++)
        finding_compare(&findings[CLOSED_WEIGHTS], closed[g], weights[3 * g], orbit_reach(path),
                        "weight of node number %zu", g);
    oc_gathered out;
    oc_linear_gradient(input->n, path, &fields, d);
    probe_gather(p, input->orbit, 1, &fields, &out);
    const double size = trial_a_size(input) * (orbit_reach(path) + length_1(path->shift));
    for (int l = 0; l < 3; l++)
        finding_compare(&findings[CLOSED_GRADIENT],
                        d[l][0] * path->shift[0] + d[l][1] * path->shift[1] +
                            d[l][2] * path->shift[2],
                        out.d_shift[l][0], size, "component %c of D shift", "xyz"[l]);
}

static void examine(const oc_kernel *kernel, const trial *input, finding *findings) {
    const probe p = probe_exact(kernel, input);
    findings[RESIDUAL] = chain_rule_finding(&p, input);
    if (input->degree == 1) compare_closed_forms(&p, input, findings);
}

/* Unsplit, the rule meets a term (x - knot)_+^r, which scales as the crossing size to the r. */
static void sweep_crossing_size(driver_run *run, table *sizes, table *slopes) {
    const double crossings[] = {0.01, 0.02, 0.05, 0.1, 0.2, 0.4};
    const oc_kernel *kernel = run->tested->kernel;
    line_fit fit = {0};
    double worst_split = 0, control = 0;
    for (size_t i = 0; i < COUNT_OF(crossings); i++) {
        const finding split = crossing_finding(kernel, run->degree, crossings[i], true);
        const finding unsplit = crossing_finding(kernel, run->degree, crossings[i], false);
        TABLE_ADD(sizes, run->degree, crossings[i], finding_residual(unsplit),
                  finding_residual(split));
        worst_split = oc_max(worst_split, split.epsilons);
        control = unsplit.epsilons;
        if (crossings[i] >= 0.1) fit_add(&fit, log(crossings[i]), log(finding_residual(unsplit)));
    }
    TABLE_ADD(slopes, run->degree, fit_slope(&fit));
    check_at_most(run, worst_split, ROUNDOFF_LIMIT, "split residual at one knot [eps]");
    if (!can_check(run, PART_RULES, "unsplit residual and its slope")) return;
    check_at_least(run, control, CONTROL_LIMIT, "unsplit residual (control) [eps]");
    check_at_most(run, fabs(fit_slope(&fit) - run->degree), 0.01, "unsplit slope less the degree");
}

static void sweep_gauss_order(driver_run *run, table *out) {
    trial input;
    trial_oblique(&input, run->degree);
    const int exact = OC_EXACT_POINTS(run->degree);
    double worst_enough = 0, one_fewer = 0, least_unsplit = INFINITY;
    for (int points = 1; points <= PAPER_GAUSS_POINTS; points++) {
        finding found[2];
        for (int split = 0; split <= 1; split++) {
            const probe p =
                probe_with_rule(run->tested->kernel, run->degree, input.n, split, points);
            found[split] = chain_rule_finding(&p, &input);
        }
        TABLE_ADD(out, run->degree, points, finding_residual(found[0]), finding_residual(found[1]));
        least_unsplit = -oc_max(-least_unsplit, -found[0].epsilons);
        if (points >= exact) worst_enough = oc_max(worst_enough, found[1].epsilons);
        if (points == exact - 1) one_fewer = found[1].epsilons;
    }
    check_at_most(run, worst_enough, ROUNDOFF_LIMIT, "split with %d to %d points [eps]", exact,
                  PAPER_GAUSS_POINTS);
    check_at_least(run, one_fewer, CONTROL_LIMIT, "split with one point fewer (control) [eps]");
    check_at_least(run, least_unsplit, CONTROL_LIMIT, "unsplit at its best order (control) [eps]");
}

static void run_sweeps(driver_run *run) {
    crossing_write_tables(run);
    table *sizes =
        driver_table(run, "crossing_size", "degree,crossing,unsplit_residual,split_residual");
    table *slopes = driver_table(run, "slopes", "degree,fitted_slope");
    table *orders =
        driver_table(run, "gauss_order", "degree,points,unsplit_residual,split_residual");
    while (next_degree(run)) {
        if (!can_check(run, CHAIN_PARTS, "residual against crossing size and Gauss order"))
            continue;
        sweep_crossing_size(run, sizes, slopes);
        if (can_check(run, PART_RULES, "residual against Gauss order"))
            sweep_gauss_order(run, orders);
    }
    table_close(sizes);
    table_close(slopes);
    table_close(orders);
}

const driver chain_rule_driver = {
    "chain-rule",
    "the change of A along an orbit equals dt (Ubar + D vbar)",
    COST_QUICK,
    run_sweeps,
    &(const examination){properties, PROPERTIES, TRIAL_MAX_ORBITS, 288, examine},
    (const exhibit[]){
        {"table1", AS_TABLE, TABLE1_CAPTION},
        {"table2", AS_TABLE, TABLE2_CAPTION},
        {"crossing_size", AS_FIGURE,
         "Residual against the crossing size, in the set-up of Table 1."},
        {"slopes", AS_TABLE, "Slope of the unsplit residual; theory gives the degree."},
        {"gauss_order", AS_FIGURE,
         "Residual against the number of Gauss points, on an oblique orbit that crosses three "
         "knots."},
        {0}}};
