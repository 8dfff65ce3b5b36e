/* A(end) - A(start) = dt (Ubar + D vbar) along every orbit, if and only if it is split at knots. */
#include "harness/experiments/fit.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "oracles/closed_form.h"
#include "oracles/extremes.h"
#include "oracles/nodes.h"
#include "oracles/shapes.h"
#include "paper/chain_rule/crossing.h"
#include "paper/five_drivers.h"

enum { CHAIN_PARTS = PART_GATHER | PART_GRADIENT | PART_INTERPOLATE };
enum { RESIDUAL, CLOSED_WEIGHTS, CLOSED_GRADIENT, ENTRIES_OF_D, PROPERTIES };

static const property properties[PROPERTIES] = {
    {.name = "split residual on random orbits", .column = "chain_rule", .parts = CHAIN_PARTS},
    {.name = "weights against Appendix A",
     .column = "closed_weights",
     .parts = PART_DEPOSIT,
     .only_degree = 1},
    {.name = "D vbar against Appendix B",
     .column = "closed_gradient",
     .parts = PART_GRADIENT,
     .only_degree = 1},
    {.name = "entries of D against its definition",
     .column = "entries_of_d",
     .parts = PART_GRADIENT}};

static void compare_closed_forms(const probe *p, const trial *input, finding *findings) {
    const oc_orbit *path = &input->orbit[0].path;
    const oc_node_fields fields = trial_fields(input);
    double closed[TRIAL_MAX_NODES] = {0}, d[3][3] = {{0}};
    trial_field weights;
    closed_form_weights(input->n, path->start, path->shift, closed);
    probe_weights(p, path, weights);
    for (size_t g = 0; g < node_count(input->n); g++)
        finding_compare(&findings[CLOSED_WEIGHTS], closed[g], weights[3 * g], orbit_reach(path),
                        "weight of node number %zu", g);
    oc_gathered out;
    closed_form_gradient(input->n, path->start, path->shift, fields.a_old, fields.a_new, d);
    probe_gather(p, input->orbit, 1, &fields, &out);
    const double size = trial_a_size(input) * (orbit_reach(path) + length_1(path->shift));
    for (int l = 0; l < 3; l++)
        finding_compare(&findings[CLOSED_GRADIENT],
                        d[l][0] * path->shift[0] + d[l][1] * path->shift[1] +
                            d[l][2] * path->shift[2],
                        out.d_shift[l][0], size, "component %c of D shift", "xyz"[l]);
}

/* The chain rule sees only D vbar, but the push (4.23) takes its magnetic force from D^T vbar. For
 * a unit velocity along axis l that is row l of D, so three velocities give all nine entries. */
static void compare_entries_of_d(const probe *p, const trial *input, finding *worst) {
    const oc_orbit *path = &input->orbit[0].path;
    const oc_node_fields fields = trial_fields(input);
    const trial_orbit along[3] = {{.path = *path, .velocity = {1, 0, 0}, .charge = 1},
                                  {.path = *path, .velocity = {0, 1, 0}, .charge = 1},
                                  {.path = *path, .velocity = {0, 0, 1}, .charge = 1}};
    double d[3][3];
    oc_gathered out;
    orbit_gradient(input->degree, input->n, path->start, path->shift, fields.a_old, fields.a_new,
                   d);
    probe_gather(p, along, 3, &fields, &out);
    for (int j = 0; j < 3; j++) {
        if (rests_on_kink(input, path, j)) continue;
        const double size =
            trial_a_size(input) * orbit_reach(path) * gradient_conditioning(input, path, j);
        for (int l = 0; l < 3; l++)
            finding_compare(worst, d[l][j], out.d_velocity[j][l], size,
                            "dA%c/d%c, as component %c of D^T v for a unit velocity along %c",
                            "xyz"[l], "xyz"[j], "xyz"[j], "xyz"[l]);
    }
    finding_name_sides(worst, "the definition (4.19)", oc_kernel_name(p->kernel));
}

static void examine(const oc_kernel *kernel, const trial *input, finding *findings) {
    const probe p = probe_exact(kernel, input);
    findings[RESIDUAL] = chain_rule_finding(&p, input);
    if (input->degree == 1) compare_closed_forms(&p, input, findings);
    compare_entries_of_d(&p, input, &findings[ENTRIES_OF_D]);
}

/* Unsplit, the rule meets a term (x - knot)_+^r. Scaling the whole orbit about the knot scales that
 * as the orbit's length to the r. There is no such law in the crossing size alone, as the last
 * column shows: with the start fixed, the knot moves among the Gauss points. */
static void sweep_crossing_size(driver_run *run, table_writer *sizes, table_writer *slopes) {
    const double crossings[] = {0.01, 0.02, 0.05, 0.1, 0.2, 0.4};
    const oc_kernel *kernel = run->tested->kernel;
    line_fit fit = {0};
    const double fixed_start = 0.2;
    double worst_split = 0, control = 0;
    for (size_t i = 0; i < COUNT_OF(crossings); i++) {
        const double before = crossing_start(crossings[i]), length = before + crossings[i];
        const finding split = crossing_finding(kernel, run->degree, before, crossings[i], true);
        const finding unsplit = crossing_finding(kernel, run->degree, before, crossings[i], false);
        TABLE_ADD(sizes, run->degree, crossings[i], finding_residual(unsplit),
                  finding_residual(split), length,
                  finding_residual(
                      crossing_finding(kernel, run->degree, fixed_start, crossings[i], false)));
        worst_split = larger(worst_split, split.error);
        control = unsplit.error;
        if (crossings[i] >= 0.1) fit_add(&fit, log(length), log(finding_residual(unsplit)));
    }
    TABLE_ADD(slopes, run->degree, fit_slope(&fit));
    check_at_most(run, worst_split, ROUNDOFF_LIMIT, "split residual at one knot [eps]");
    if (!can_check(run, PART_ANY_QUADRATURE, "unsplit residual and its slope")) return;
    check_at_least(run, control, CONTROL_LIMIT, "unsplit residual (control) [eps]");
    check_at_most(run, fabs(fit_slope(&fit) - run->degree), CROSSING_SLOPE_AGREEMENT,
                  "unsplit slope less the degree");
}

static void sweep_gauss_order(driver_run *run, table_writer *out) {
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
        least_unsplit = smaller(least_unsplit, found[0].error);
        if (points >= exact) worst_enough = larger(worst_enough, found[1].error);
        if (points == exact - 1) one_fewer = found[1].error;
    }
    check_at_most(run, worst_enough, ROUNDOFF_LIMIT, "split with %d to %d points [eps]", exact,
                  PAPER_GAUSS_POINTS);
    check_at_least(run, one_fewer, CONTROL_LIMIT, "split with one point fewer (control) [eps]");
    check_at_least(run, least_unsplit, CONTROL_LIMIT, "unsplit at its best order (control) [eps]");
}

/* One orbit inside a knot cell over a step of dt, in an A that changes at a rate of order 1. */
static void short_step(trial *input, int degree, double dt) {
    trial_oblique(input, degree);
    trial_orbit *o = input->orbit;
    for (int a = 0; a < 3; a++) {
        o->path.shift[a] = dt * o->velocity[a];
        o->path.start[a] = knot_at(degree, 2) + 0.4 + 0.05 * a - o->path.shift[a] / 2;
    }
    for (size_t i = 0; i < 3 * node_count(input->n); i++) {
        const double middle = input->field[FIELD_A_OLD][i],
                     half_change = dt / 2 * input->field[FIELD_U][i];
        input->field[FIELD_A_OLD][i] = middle - half_change;
        input->field[FIELD_A_NEW][i] = middle + half_change;
    }
}

/* The largest component of R_A, with D replaced by the gradient at the orbit's midpoint. That is
 * the D of an orbit which stays there, and its row l is D^T e_l. */
static double midpoint_residual(const probe *p, const trial *input, double dt) {
    const oc_orbit *path = &input->orbit[0].path;
    const oc_node_fields fields = trial_fields(input);
    trial_orbit still[3] = {
        {.velocity = {1, 0, 0}}, {.velocity = {0, 1, 0}}, {.velocity = {0, 0, 1}}};
    for (int l = 0; l < 3; l++)
        for (int a = 0; a < 3; a++) still[l].path.start[a] = path->start[a] + path->shift[a] / 2;
    oc_gathered along, middle;
    probe_gather(p, input->orbit, 1, &fields, &along);
    probe_gather(p, still, 3, &fields, &middle);
    double largest = 0;
    for (int l = 0; l < 3; l++) {
        double residual = along.a_end[l][0] - along.a_start[l][0] - dt * along.u[l][0];
        for (int j = 0; j < 3; j++) residual -= middle.d_velocity[j][l] * path->shift[j];
        largest = larger(largest, fabs(residual));
    }
    return largest;
}

/* The paper's reason for D: the midpoint rule is of second order, so it errs by dt^3 in a step. */
static void sweep_time_step(driver_run *run, table_writer *out) {
    line_fit fit = {0};
    double worst_orbit = 0;
    for (int halvings = 0; halvings < 7; halvings++) {
        const double dt = ldexp(0.4, -halvings);
        trial input;
        short_step(&input, run->degree, dt);
        const probe p = probe_exact(run->tested->kernel, &input);
        const finding orbit = chain_rule_finding(&p, &input);
        const double midpoint = midpoint_residual(&p, &input, dt);
        TABLE_ADD(out, run->degree, dt, midpoint, finding_residual(orbit));
        fit_add(&fit, log(dt), log(midpoint));
        worst_orbit = larger(worst_orbit, orbit.error);
    }
    check_at_most(run, worst_orbit, ROUNDOFF_LIMIT, "orbit gradient's residual at any dt [eps]");
    check_at_most(run, fabs(fit_slope(&fit) - 3), MIDPOINT_ORDER_AGREEMENT,
                  "order in dt of the midpoint gradient's residual, less 3");
}

/* Zeros satisfy any linear identity. In these fields of order 1 every term is of order 0.1. */
static void check_terms(driver_run *run) {
    trial input;
    oc_gathered g;
    probe_oblique(run->tested->kernel, run->degree, &input, &g);
    oc_batch_vectors *const terms[] = {&g.a_start, &g.a_end, &g.u, &g.d_shift};
    double least = INFINITY;
    for (size_t t = 0; t < COUNT_OF(terms); t++)
        least = smaller(least, fabs((*terms[t])[0][0]) + fabs((*terms[t])[1][0]) +
                                   fabs((*terms[t])[2][0]));
    check_at_least(run, in_epsilons(least, 1), CONTROL_LIMIT,
                   "smallest term of the rule (control) [eps]");
}

static void run_sweeps(driver_run *run) {
    table_writer *sizes =
        driver_table(run, "crossing_size",
                     "degree,crossing,unsplit_residual,split_residual,length,fixed_start_residual");
    table_writer *slopes = driver_table(run, "slopes", "degree,fitted_slope");
    table_writer *orders =
        driver_table(run, "gauss_order", "degree,points,unsplit_residual,split_residual");
    table_writer *steps =
        driver_table(run, "midpoint_gradient", "degree,dt,midpoint_residual,orbit_residual");
    while (next_degree(run)) {
        if (!can_check(run, CHAIN_PARTS, "residual against crossing size and Gauss order"))
            continue;
        check_terms(run);
        sweep_time_step(run, steps);
        sweep_crossing_size(run, sizes, slopes);
        if (can_check(run, PART_ANY_QUADRATURE, "residual against Gauss order"))
            sweep_gauss_order(run, orders);
    }
    table_writer_close(steps);
    table_writer_close(sizes);
    table_writer_close(slopes);
    table_writer_close(orders);
}

void chain_rule_check(driver_run *run) {
    search_trials(run, &(const property_suite){.properties = properties,
                                               .count = PROPERTIES,
                                               .most_orbits = TRIAL_MAX_ORBITS,
                                               .usual_trials = 288,
                                               .examine = examine});
}

static void run_driver(driver_run *run) {
    chain_rule_check(run);
    if (run->replay) return;
    run_sweeps(run);
    paper_reproduce_section(run, &chain_rule_section);
}

static const report_item report_items[] = {
    {"midpoint_gradient", AS_FIGURE,
     "The reason for the method. With the gradient of A taken at the orbit's midpoint, the "
     "chain rule fails by dt cubed in each step, even inside one cell. With the orbit gradient "
     "it holds to roundoff. Set-up: one particle on a mesh of 6 × 5 × 7, for one step, with the "
     "fewest Gauss points that are exact."},
    {"crossing_size", AS_FIGURE,
     "Residual against the orbit's length, when the orbit of Table 1 is scaled about the knot. "
     "The CSV file also has the unsplit residual with the start fixed 0.2 cells before the "
     "knot, which follows no such law. The set-up is that of Table 1, at each degree."},
    {"slopes", AS_TABLE,
     "Slope of the unsplit residual against the orbit's length; theory gives the degree. The "
     "set-up is that of the figure above."},
    {"gauss_order", AS_FIGURE,
     "Residual against the number of Gauss points, on an oblique orbit that crosses three "
     "knots. Set-up: one particle on a mesh of 6 × 5 × 7, for one step of about a cell along each "
     "axis."},
    {0}};

const driver chain_rule_driver = {
    .name = "chain-rule",
    .summary = "the chain rule holds for the vector potential along each orbit",
    .cost = COST_QUICK,
    .run = run_driver,
    .replays = REPLAYS_TRIALS,
    .report_items = {chain_rule_section.report_items, report_items, trials_items, claims_items},
    .residuals = {"split residual on random orbits [eps]",
                  "entries of D against its definition [eps]"}};
