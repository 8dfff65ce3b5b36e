/* The driver `exact`. In rational arithmetic, the partition of unity and the chain rule must hold
 * with no residual at all. The kernel must agree with those exact integrals node by node, and with
 * the exact power. That is checked on the first orbit of a trial. On the whole batch, the kernel
 * must agree with the other built-in kernel, its twin. */
#include "drivers/exact/twins.h"
#include "harness/orbits/probe.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "oracles/rational_orbit.h"

#include <string.h>

_Static_assert((int)RATIONAL_MAX_NODES >= (int)TRIAL_MAX_NODES,
               "a trial must fit the exact arithmetic");

enum {
    UNITY,
    CHAIN_RULE,
    POWER,
    DEPOSIT,
    GATHER,
    GRADIENT,
    INTERPOLATION,
    TWIN_DEPOSIT,
    TWIN_GATHER,
    TWIN_PUSH,
    PROPERTIES
};

static const property properties[PROPERTIES] = {
    {.name = "rational partition of unity", .column = "rational_unity", .holds = EXACTLY},
    {.name = "rational chain rule", .column = "rational_chain_rule", .holds = EXACTLY},
    {.name = "rational power identity",
     .column = "rational_power",
     .parts = PART_DEPOSIT | PART_GATHER},
    {.name = "deposit against exact weights", .column = "deposit", .parts = PART_DEPOSIT},
    {.name = "gather against exact weights", .column = "gather", .parts = PART_GATHER},
    {.name = "gradient against exact integrals", .column = "gradient", .parts = PART_GRADIENT},
    {.name = "interpolation against exact splines",
     .column = "interpolation",
     .parts = PART_INTERPOLATE},
    {.name = "a batch's deposit against the other kernel's",
     .column = "batch_deposit",
     .parts = PART_DEPOSIT},
    {.name = "a batch's gather against the other kernel's",
     .column = "batch_gather",
     .parts = PART_GATHER},
    {.name = "a batch's push against the other kernel's", .column = "batch_push"}};

/* sum += x y value, exactly. Denominators are powers of two, so this costs no division. */
static void add_product(mpq_t sum, double x, double y, const mpz_t value) {
    mpq_t term, factor;
    mpq_inits(term, factor, NULL);
    mpq_set_d(term, x);
    mpq_set_d(factor, y);
    mpq_mul(term, term, factor);
    mpq_set_z(factor, value);
    mpq_mul(term, term, factor);
    mpq_add(sum, sum, term);
    mpq_clears(term, factor, NULL);
}

/* Fails on any residual at all, even one too small for a double. It then clears the residual for
 * its next use. */
static void expect_zero(finding *worst, mpq_t residual, const char *what) {
    finding_compare(worst, 0, mpq_sgn(residual), 1, "sign of the residual of %s", what);
    mpq_set_ui(residual, 0, 1);
}

static void examine_unity(const rational_orbit *exact, mpq_t residual, finding *worst) {
    for (int integral = 0; integral < INTEGRAL_COUNT; integral++) {
        if (integral < INTEGRAL_EARLY) add_product(residual, -1, 1, exact->denominator);
        for (size_t g = 0; g < exact->nodes; g++)
            add_product(residual, 1, 1, exact->numerator[g][integral]);
        expect_zero(worst, residual, "a sum over the nodes");
    }
}

/* Checks the chain rule in exact arithmetic. It is linear in A, so it holds for all fields if it
 * does for each node and time level. */
static void examine_chain_rule(const rational_orbit *exact, const double shift[3], mpq_t residual,
                               finding *worst) {
    for (size_t g = 0; g < exact->nodes; g++)
        for (int late = 0; late <= 1; late++) {
            const double sign = late ? 1 : -1;
            add_product(residual, sign, 1,
                        exact->numerator[g][late ? INTEGRAL_AT_END : INTEGRAL_AT_START]);
            add_product(residual, -sign, 1, exact->numerator[g][INTEGRAL_WEIGHT]);
            for (int j = 0; j < 3; j++)
                add_product(residual, -1, shift[j],
                            exact->numerator[g][(late ? INTEGRAL_LATE : INTEGRAL_EARLY) + j]);
            expect_zero(worst, residual, "the chain rule");
        }
}

/* Compares both sides of the power identity, as the kernel gives them, with their one exact value.
 * An error that deposit and gather share keeps the two sides equal, but shows here. */
static void examine_power(const probe *p, const rational_orbit *exact, const trial *input,
                          finding *worst) {
    const trial_orbit *o = input->orbit;
    const oc_node_fields fields = trial_fields(input);
    trial_field current;
    oc_gathered gathered;
    probe_deposit(p, o, 1, current);
    probe_gather(p, o, 1, &fields, &gathered);
    mpq_t power, denominator;
    mpq_inits(power, denominator, NULL);
    long double on_mesh = 0, on_particle = 0;
    for (size_t i = 0; i < 3 * exact->nodes; i++) {
        add_product(power, o->velocity[i % 3], fields.grad_phi[i],
                    exact->numerator[i / 3][INTEGRAL_WEIGHT]);
        on_mesh += (long double)current[i] * fields.grad_phi[i];
    }
    for (int l = 0; l < 3; l++)
        on_particle += (long double)o->charge * o->velocity[l] * gathered.grad_phi[l][0];
    mpq_set_z(denominator, exact->denominator);
    mpq_div(power, power, denominator);
    const double expected = o->charge * mpq_get_d(power);
    mpq_clears(power, denominator, NULL);
    const double size = fabs(o->charge) * length_1(o->velocity) *
                        trial_field_size(input, FIELD_GRAD_PHI) * orbit_reach(&o->path);
    finding_compare(worst, expected, (double)on_mesh, size, "the deposit's sum of J.grad phi");
    finding_compare(worst, expected, (double)on_particle, size, "the gather's q v.grad phi");
}

/* Compares the gather from one node with its exact integrals `w`. `alone` is the trial with its
 * fields zero except on node g. Without `chain` it gathers as a sweep does, without the chain
 * rule's terms, since a kernel may have other code for that. */
static void compare_gather(const probe *p, const trial *alone, size_t g, const long double *w,
                           bool chain, finding *findings) {
    const trial_orbit *o = alone->orbit;
    oc_node_fields fields = trial_fields(alone);
    const double *grad_phi = fields.grad_phi + 3 * g, *u = fields.u + 3 * g;
    const double *a_old = fields.a_old + 3 * g, *a_new = fields.a_new + 3 * g;
    const double reach = orbit_reach(&o->path),
                 a_size = reach * (length_1(a_old) + length_1(a_new));
    if (!chain) fields.u = NULL;
    oc_gathered out;
    probe_gather(p, o, 1, &fields, &out);
    for (int l = 0; l < 3; l++) {
        long double d_velocity = 0, d_shift = 0;
        for (int m = 0; m < 3; m++) {
            d_velocity += o->velocity[m] *
                          (a_old[m] * w[INTEGRAL_EARLY + l] + a_new[m] * w[INTEGRAL_LATE + l]);
            d_shift += o->path.shift[m] *
                       (a_old[l] * w[INTEGRAL_EARLY + m] + a_new[l] * w[INTEGRAL_LATE + m]);
        }
        const struct {
            int property;
            const char *name;
            long double expected;
            double actual, size;
        } results[] = {
            {GATHER, "grad phi", grad_phi[l] * w[INTEGRAL_WEIGHT], out.grad_phi[l][0],
             reach * length_1(grad_phi)},
            {INTERPOLATION, "A(start)", a_old[l] * w[INTEGRAL_AT_START], out.a_start[l][0], a_size},
            {INTERPOLATION, "A(end)", a_new[l] * w[INTEGRAL_AT_END], out.a_end[l][0], a_size},
            {GRADIENT, "D^T v", d_velocity, out.d_velocity[l][0],
             a_size * length_1(o->velocity) * gradient_conditioning(alone, &o->path, l)},
            /* The last two are the chain rule's terms. */
            {GATHER, "U", u[l] * w[INTEGRAL_WEIGHT], out.u[l][0], reach * length_1(u)},
            {GRADIENT, "D shift", d_shift, out.d_shift[l][0],
             a_size * (1 + length_1(o->path.shift))}};
        for (size_t r = 0; r < COUNT_OF(results) - (chain ? 0 : 2); r++)
            finding_compare(&findings[results[r].property], (double)results[r].expected,
                            results[r].actual, results[r].size,
                            "component %c of %s from node number %zu alone%s", "xyz"[l],
                            results[r].name, g, chain ? "" : ", without U");
    }
}

static void compare_kernel(const probe *p, const trial *input, const rational_orbit *exact,
                           finding *findings) {
    const trial_orbit *o = input->orbit;
    trial_field current;
    probe_deposit(p, o, 1, current);
    trial alone = *input;
    memset(alone.field, 0, sizeof alone.field);
    for (size_t g = 0; g < exact->nodes; g++) {
        long double w[INTEGRAL_COUNT];
        for (int integral = 0; integral < INTEGRAL_COUNT; integral++)
            w[integral] = rational_orbit_value(exact, g, integral);
        for (size_t l = 0; l < 3; l++)
            finding_compare(
                &findings[DEPOSIT], (double)(w[INTEGRAL_WEIGHT] * o->charge * o->velocity[l]),
                current[3 * g + l], orbit_reach(&o->path) * fabs(o->charge) * length_1(o->velocity),
                "component %c of the current on node number %zu", "xyz"[l], g);
        for (int f = 0; f < FIELD_COUNT; f++)
            memcpy(&alone.field[f][3 * g], &input->field[f][3 * g], 3 * sizeof(double));
        compare_gather(p, &alone, g, w, true, findings);
        compare_gather(p, &alone, g, w, false, findings);
        for (int f = 0; f < FIELD_COUNT; f++) memset(&alone.field[f][3 * g], 0, 3 * sizeof(double));
    }
}

static void examine_with(const probe *p, const trial *input, const double shift[3],
                         finding *findings) {
    const oc_orbit *path = &input->orbit[0].path;
    rational_orbit exact;
    mpq_t residual;
    rational_orbit_init(&exact, input->degree, input->n, path->start, path->shift);
    mpq_init(residual);
    examine_unity(&exact, residual, &findings[UNITY]);
    examine_chain_rule(&exact, shift, residual, &findings[CHAIN_RULE]);
    examine_power(p, &exact, input, &findings[POWER]);
    compare_kernel(p, input, &exact, findings);
    mpq_clear(residual);
    rational_orbit_clear(&exact);
}

/* Moves the start just across the knot on these axes. False unless it rests within rounding of
 * one. */
static bool cross_near_knots(const trial *input, unsigned axes, double start[3]) {
    for (int a = 0; a < 3; a++) {
        if (!(axes >> a & 1)) continue;
        const double knot = round(start[a]);
        if (input->orbit->path.shift[a] != 0 ||
            fabs(start[a] - knot) > knot_margin(input, &input->orbit->path, a))
            return false;
        start[a] = start[a] < knot ? knot : nextafter(knot, -INFINITY);
    }
    return true;
}

static void examine_twins(const oc_kernel *kernel, const trial *input, finding *findings) {
    twins_compare_deposit(kernel, input, &findings[TWIN_DEPOSIT]);
    twins_compare_gather(kernel, input, &findings[TWIN_GATHER]);
    twins_compare_push(kernel, input, &findings[TWIN_PUSH]);
    for (int twin = TWIN_DEPOSIT; twin <= TWIN_PUSH; twin++)
        finding_name_sides(&findings[twin], oc_kernel_name(twin_of(kernel)),
                           oc_kernel_name(kernel));
}

/* Examines one trial. At degree 1, an orbit that rests on a knot may have the gradient of either
 * side. */
static void examine(const oc_kernel *kernel, const trial *input, finding *findings) {
    const probe p = probe_exact(kernel, input);
    examine_twins(kernel, input, findings);
    examine_with(&p, input, input->orbit[0].path.shift, findings);
    for (unsigned axes = 1;
         input->degree == 1 && axes < 8 && findings[GRADIENT].error > ROUNDOFF_LIMIT; axes++) {
        oc_orbit other = input->orbit->path;
        if (!cross_near_knots(input, axes, other.start)) continue;
        rational_orbit exact;
        finding found[PROPERTIES] = {{0}};
        rational_orbit_init(&exact, 1, input->n, other.start, other.shift);
        compare_kernel(&p, input, &exact, found);
        rational_orbit_clear(&exact);
        if (found[GRADIENT].error < findings[GRADIENT].error) findings[GRADIENT] = found[GRADIENT];
    }
    for (int part = POWER; part <= INTERPOLATION; part++)
        finding_name_sides(&findings[part], "exact arithmetic", oc_kernel_name(kernel));
}

static void run_controls(driver_run *run) {
    while (next_degree(run)) {
        trial input;
        trial_oblique(&input, run->degree);
        const double *shift = input.orbit[0].path.shift;
        const probe p = probe_unsplit(run->tested->kernel, &input);
        finding findings[PROPERTIES] = {{0}};
        examine_with(&p, &input, (const double[]){nextafter(shift[0], 0), shift[1], shift[2]},
                     findings);
        check_at_least(run, findings[CHAIN_RULE].error > 0, 1,
                       "rational chain rule sees one ulp (control)");
        if (!can_check(run, PART_ANY_QUADRATURE, "unsplit against exact (control)")) continue;
        check_at_least(run, findings[DEPOSIT].error, CONTROL_LIMIT,
                       "unsplit deposit (control) [eps]");
        check_at_least(run, findings[GRADIENT].error, CONTROL_LIMIT,
                       "unsplit gradient (control) [eps]");
    }
}

static void run_driver(driver_run *run) {
    search_trials(run, &(const property_suite){.properties = properties,
                                               .count = PROPERTIES,
                                               .most_orbits = TRIAL_MAX_ORBITS,
                                               .usual_trials = 72,
                                               .examine = examine,
                                               .examine_faces = examine_twins});
    if (!run->replay) run_controls(run);
}

const driver exact_driver = {.name = "exact",
                             .summary =
                                 "the kernel agrees with the orbit integrals in exact fractions",
                             .cost = COST_LONGER,
                             .run = run_driver,
                             .replays = REPLAYS_TRIALS,
                             .report_items = {trials_items}};
