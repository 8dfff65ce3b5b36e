/* The orbit chain rule, Lemma 4.1 of the paper. Along each particle's orbit,
 *
 *     A^{n+1}(x^{n+1}) - A^n(x^n) = dt (Ubar + D vbar)                                      (4.20)
 *
 * where Ubar is the mean of dA/dt over the orbit (4.18), and D is the orbit gradient (4.19). The
 * rule holds to roundoff if the orbit is split at the spline's knots, and fails if it is not. */
#include "harness/experiments/fit.h"
#include "harness/orbits/probe.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "oracles/closed_form.h"
#include "oracles/extremes.h"
#include "oracles/nodes.h"
#include "oracles/shapes.h"
#include "paper/five_drivers.h"
#include "paper/published.h"

/* The residual R_A (4.35): the left side of the rule less the right, in the component and on the
 * orbit where that is largest. Lengths are in cells, so dt vbar is the orbit's shift. */
static finding chain_rule_residual(const probe *p, const trial *input) {
    oc_node_fields fields = trial_fields(input);
    trial_field dt_u = {0};
    for (size_t i = 0; i < 3 * node_count(input->n); i++)
        dt_u[i] = fields.a_new[i] - fields.a_old[i]; /* (3.4c) */
    fields.u = dt_u;
    oc_gathered g;
    probe_gather(p, input->orbit, input->count, &fields, &g);

    const double a_size = trial_a_size(input);
    finding worst = {0};
    for (size_t i = 0; i < input->count; i++) {
        const oc_orbit *path = &input->orbit[i].path;
        const double size_of_terms = a_size * (orbit_reach(path) + length_1(path->shift));
        for (int l = 0; l < 3; l++) {
            const double left = g.a_end[l][i] - g.a_start[l][i];
            const double right = g.u[l][i] + g.d_shift[l][i];
            finding_compare(&worst, left, right, size_of_terms,
                            "dt (Ubar + D vbar) against the change of A, component %c of orbit %zu",
                            "xyz"[l], i);
        }
    }
    return worst;
}

/* WHAT IS CHECKED on random orbits, at every degree. */

enum { RESIDUAL, CLOSED_WEIGHTS, CLOSED_GRADIENT, ENTRIES_OF_D, PROPERTIES };

static const property properties[PROPERTIES] = {
    [RESIDUAL] = {.name = "split residual on random orbits",
                  .column = "chain_rule",
                  .parts = PARTS_OF_CHAIN_RULE},
    [CLOSED_WEIGHTS] = {.name = "weights against Appendix A",
                        .column = "closed_weights",
                        .parts = PART_DEPOSIT,
                        .only_degree = 1},
    [CLOSED_GRADIENT] = {.name = "D vbar against Appendix B",
                         .column = "closed_gradient",
                         .parts = PART_GRADIENT,
                         .only_degree = 1},
    [ENTRIES_OF_D] = {.name = "entries of D against its definition",
                      .column = "entries_of_d",
                      .parts = PART_GRADIENT},
};

/* Compares the kernel's weights and D vbar with the paper's closed forms for the linear spline. */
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

/* Compares all nine entries of D with their definition (4.19). The chain rule sees only D vbar, but
 * the push (4.23c) takes its magnetic force from D^T vbar. For a unit velocity along axis l, D^T v
 * is row l of D, so three velocities give every entry. */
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
    findings[RESIDUAL] = chain_rule_residual(&p, input);
    if (input->degree == 1) compare_closed_forms(&p, input, findings);
    compare_entries_of_d(&p, input, &findings[ENTRIES_OF_D]);
}

void chain_rule_check(driver_run *run) {
    search_trials(run, &(const property_suite){.properties = properties,
                                               .count = PROPERTIES,
                                               .most_orbits = TRIAL_MAX_ORBITS,
                                               .usual_trials = 288,
                                               .examine = examine});
}

/* A control: no term of the rule may vanish, since a kernel that returns zeros would satisfy it.
 * The fields here are of order 1, and give terms of order 0.1. */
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

/* THE SWEEPS, which write the paper's Tables 1 and 2 and three figures of ours. */

/* |R_A| itself. A finding's own error is in units of rounding. */
static double residual_size(finding found) {
    return fabs(found.actual - found.expected);
}

/* R_A for one orbit on a line of nodes, from `before` cells before a knot to `crossing` cells past
 * it. The paper gives neither the fields nor the orbit of its tables, so this set-up is ours. The
 * caption of Table 1 in figures.c states it. */
static finding crossing_residual(const oc_kernel *kernel, int degree, double before,
                                 double crossing, bool split) {
    trial input = {.degree = degree, .n = {8, 1, 1}, .count = 1};
    input.orbit[0].path =
        (oc_orbit){.start = {knot_at(degree, 3) - before}, .shift = {before + crossing}};
    for (size_t i = 0; i < 8; i++) {
        const double t = 2 * M_PI * (double)i / 8;
        input.field[FIELD_A_OLD][3 * i] = sin(t + 0.3) + 0.5 * cos(3 * t);
        input.field[FIELD_A_NEW][3 * i] = 1.1 * sin(t + 0.4) + 0.4 * cos(3 * t + 0.2);
    }
    const probe p = split ? probe_exact(kernel, &input) : probe_paper_unsplit(kernel, &input);
    return chain_rule_residual(&p, &input);
}

/* How far before the knot the orbits of the tables start. The knot then lies at two thirds of the
 * orbit; in the middle, the leading error would cancel by symmetry. */
static double crossing_start(double crossing) {
    return 2 * crossing;
}

/* Adds four cells to a row: our unsplit and split residuals, and the paper's two. */
static void add_residuals(driver_run *run, table_writer *out, int degree, double crossing) {
    const tested_code *tested = run->tested;
    for (int split = 0; split <= 1; split++) {
        const unsigned parts = PARTS_OF_CHAIN_RULE | (split ? 0 : PART_ANY_QUADRATURE);
        double residual = NAN;
        if (tested_code_has_degree(tested, degree) && tested_code_has_parts(tested, parts))
            residual = residual_size(crossing_residual(tested->kernel, degree,
                                                       crossing_start(crossing), crossing, split));
        TABLE_ADD(out, residual);
    }
    for (int split = 0; split <= 1; split++)
        TABLE_ADD(out, published_residual(degree, crossing, split, &run->results->error));
}

#define RESIDUAL_COLUMNS "unsplit_residual,split_residual,paper_unsplit,paper_split"

void chain_rule_write_tables(driver_run *run) {
    if (!run->folder) return;
    const double crossings[] = {0.01, 0.1};
    table_writer *out = driver_table(run, "table1", "crossing," RESIDUAL_COLUMNS);
    for (size_t i = 0; i < COUNT_OF(crossings); i++) {
        TABLE_ADD(out, crossings[i]);
        add_residuals(run, out, 1, crossings[i]);
    }
    table_writer_close(out);
    out = driver_table(run, "table2", "degree," RESIDUAL_COLUMNS);
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++) {
        TABLE_ADD(out, degree);
        add_residuals(run, out, degree, 0.1);
    }
    table_writer_close(out);
}

/* The residual against the size of the crossing. Unsplit, the Gauss rule meets a term
 * (x - knot)_+^degree. If the whole orbit is scaled about the knot, the residual therefore goes as
 * the orbit's length to that power. The last column shows that the crossing size alone obeys no
 * such law: with the start fixed, the knot moves among the Gauss points. */
static void sweep_crossing_size(driver_run *run, table_writer *sizes, table_writer *slopes) {
    const double crossings[] = {0.01, 0.02, 0.05, 0.1, 0.2, 0.4};
    const oc_kernel *kernel = run->tested->kernel;
    line_fit fit = {0};
    const double fixed_start = 0.2;
    double worst_split = 0, control = 0;
    for (size_t i = 0; i < COUNT_OF(crossings); i++) {
        const double before = crossing_start(crossings[i]), length = before + crossings[i];
        const finding split = crossing_residual(kernel, run->degree, before, crossings[i], true);
        const finding unsplit = crossing_residual(kernel, run->degree, before, crossings[i], false);
        TABLE_ADD(sizes, run->degree, crossings[i], residual_size(unsplit), residual_size(split),
                  length,
                  residual_size(
                      crossing_residual(kernel, run->degree, fixed_start, crossings[i], false)));
        worst_split = larger(worst_split, split.error);
        control = unsplit.error;
        if (crossings[i] >= 0.1) fit_add(&fit, log(length), log(residual_size(unsplit)));
    }
    TABLE_ADD(slopes, run->degree, fit_slope(&fit));
    check_at_most(run, worst_split, ROUNDOFF_LIMIT, "split residual at one knot [eps]");
    if (!can_check(run, PART_ANY_QUADRATURE, "unsplit residual and its slope")) return;
    check_at_least(run, control, CONTROL_LIMIT, "unsplit residual (control) [eps]");
    check_at_most(run, fabs(fit_slope(&fit) - run->degree), CROSSING_SLOPE_AGREEMENT,
                  "unsplit slope less the degree");
}

/* The residual against the number of Gauss points. Split orbits are exact from the number that
 * (4.40) gives, and no number makes an unsplit orbit exact. */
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
            found[split] = chain_rule_residual(&p, &input);
        }
        TABLE_ADD(out, run->degree, points, residual_size(found[0]), residual_size(found[1]));
        least_unsplit = smaller(least_unsplit, found[0].error);
        if (points >= exact) worst_enough = larger(worst_enough, found[1].error);
        if (points == exact - 1) one_fewer = found[1].error;
    }
    check_at_most(run, worst_enough, ROUNDOFF_LIMIT, "split with %d to %d points [eps]", exact,
                  PAPER_GAUSS_POINTS);
    /* The error with one point fewer shrinks with the degree, to about 1,200 eps at degree 5. */
    _Static_assert(OC_MAX_DEGREE <= 4, "give this control a set-up that shows at the new degree");
    check_at_least(run, one_fewer, CONTROL_LIMIT, "split with one point fewer (control) [eps]");
    check_at_least(run, least_unsplit, CONTROL_LIMIT, "unsplit at its best order (control) [eps]");
}

/* Fills `input` with one orbit that stays in its knot cell for a step of dt, in an A that changes
 * at a rate of order 1. */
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

/* The largest component of R_A if the gradient at the orbit's midpoint is used in place of D. That
 * gradient is the D of a particle that rests at the midpoint, and its row l is D^T e_l. */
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

/* The residual against the time step, which shows why the paper needs D. The midpoint rule is of
 * second order, so it errs by dt^3 in a step. */
static void sweep_time_step(driver_run *run, table_writer *out) {
    line_fit fit = {0};
    double worst_orbit = 0;
    for (int halvings = 0; halvings < 7; halvings++) {
        const double dt = ldexp(0.4, -halvings);
        trial input;
        short_step(&input, run->degree, dt);
        const probe p = probe_exact(run->tested->kernel, &input);
        const finding orbit = chain_rule_residual(&p, &input);
        const double midpoint = midpoint_residual(&p, &input, dt);
        TABLE_ADD(out, run->degree, dt, midpoint, residual_size(orbit));
        fit_add(&fit, log(dt), log(midpoint));
        worst_orbit = larger(worst_orbit, orbit.error);
    }
    check_at_most(run, worst_orbit, ROUNDOFF_LIMIT, "orbit gradient's residual at any dt [eps]");
    check_at_most(run, fabs(fit_slope(&fit) - 3), MIDPOINT_ORDER_AGREEMENT,
                  "order in dt of the midpoint gradient's residual, less 3");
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
        if (!can_check(run, PARTS_OF_CHAIN_RULE, "residual against crossing size and Gauss order"))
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

static void run_driver(driver_run *run) {
    chain_rule_check(run);
    if (run->replay) return;
    run_sweeps(run);
    chain_rule_write_tables(run);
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
