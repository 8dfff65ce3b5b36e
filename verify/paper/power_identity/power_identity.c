/* The work on the particles, q vbar.Ebar, is the work on the mesh, J.E dV; and A does no work. */
#include "harness/orbits/probe.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "oracles/nodes.h"
#include "paper/five_drivers.h"

enum { EXCHANGE = PART_DEPOSIT | PART_GATHER };
enum { EACH, TOTAL, EACH_UNSPLIT, TOTAL_UNSPLIT, NO_MAGNETIC_WORK, PROPERTIES };

static const property properties[PROPERTIES] = {
    {.name = "power of each particle", .column = "each", .parts = EXCHANGE},
    {.name = "total power", .column = "total", .parts = EXCHANGE},
    {.name = "power of each unsplit particle",
     .column = "each_unsplit",
     .parts = EXCHANGE | PART_ANY_QUADRATURE},
    {.name = "total unsplit power",
     .column = "total_unsplit",
     .parts = EXCHANGE | PART_ANY_QUADRATURE},
    {.name = "the magnetic force does no work", .column = "magnetic_work", .parts = PART_GRADIENT}};

/* With E = -grad phi - U. */
static double mesh_power(const probe *p, const trial *input, size_t first, size_t count) {
    trial_field current;
    probe_deposit(p, input->orbit + first, count, current);
    oc_sum power = {0};
    for (size_t i = 0; i < 3 * node_count(input->n); i++)
        oc_sum_add(&power,
                   -current[i] * (input->field[FIELD_GRAD_PHI][i] + input->field[FIELD_U][i]));
    return oc_sum_value(power);
}

/* Fills the findings for each particle and for the total. */
static void examine_power(const probe *deposit, const probe *gather, const trial *input,
                          finding *findings) {
    const oc_node_fields fields = trial_fields(input);
    const double e_size =
        trial_field_size(input, FIELD_GRAD_PHI) + trial_field_size(input, FIELD_U);
    oc_gathered g;
    probe_gather(gather, input->orbit, input->count, &fields, &g);
    double total = 0, total_size = 0;
    for (size_t i = 0; i < input->count; i++) {
        const trial_orbit *o = &input->orbit[i];
        const double size =
            fabs(o->charge) * length_1(o->velocity) * e_size * orbit_reach(&o->path);
        double power = 0;
        for (int l = 0; l < 3; l++)
            power -= o->charge * o->velocity[l] * (g.grad_phi[l][i] + g.u[l][i]);
        finding_compare(&findings[0], mesh_power(deposit, input, i, 1), power, size,
                        "q v.Ebar of orbit %zu against J.E dV", i);
        total += power;
        total_size += size;
    }
    finding_compare(&findings[1], mesh_power(deposit, input, 0, input->count), total, total_size,
                    "sum of q v.Ebar against J.E dV");
}

/* The push's D^T v and the chain rule's D shift must come from one matrix. */
static void examine_magnetic_work(const probe *p, const trial *input, finding *worst) {
    const oc_node_fields fields = trial_fields(input);
    const double a_size = trial_a_size(input);
    oc_gathered g;
    probe_gather(p, input->orbit, input->count, &fields, &g);
    for (size_t i = 0; i < input->count; i++) {
        const trial_orbit *o = &input->orbit[i];
        double in_push = 0, in_chain_rule = 0;
        for (int l = 0; l < 3; l++) {
            in_push += o->path.shift[l] * g.d_velocity[l][i];
            in_chain_rule += o->velocity[l] * g.d_shift[l][i];
        }
        finding_compare(worst, in_chain_rule, in_push,
                        a_size * length_1(o->velocity) * (1 + length_1(o->path.shift)),
                        "shift.(D^T v) of orbit %zu against v.(D shift)", i);
    }
}

static void examine(const oc_kernel *kernel, const trial *input, finding *findings) {
    const probe split = probe_exact(kernel, input), unsplit = probe_paper_unsplit(kernel, input);
    examine_power(&split, &split, input, &findings[EACH]);
    examine_power(&unsplit, &unsplit, input, &findings[EACH_UNSPLIT]);
    examine_magnetic_work(&split, input, &findings[NO_MAGNETIC_WORK]);
}

/* Zeros satisfy any linear identity, so each must be seen to have terms. */
static void check_terms(driver_run *run) {
    trial input;
    oc_gathered g;
    const probe p = probe_oblique(run->tested->kernel, run->degree, &input, &g);
    if (!(EXCHANGE & ~run->tested->parts))
        check_at_least(run, in_epsilons(fabs(mesh_power(&p, &input, 0, 1)), 1), CONTROL_LIMIT,
                       "the power itself (control) [eps]");
    if (run->tested->parts & PART_GRADIENT)
        check_at_least(run, in_epsilons(fabs(g.d_velocity[0][0]), 1), CONTROL_LIMIT,
                       "the magnetic term itself (control) [eps]");
}

static void run_controls(driver_run *run) {
    while (next_degree(run)) {
        check_terms(run);
        if (!can_check(run, PART_ANY_QUADRATURE, "split deposit with unsplit gather (control)"))
            continue;
        trial input;
        trial_oblique(&input, run->degree);
        const probe split = probe_exact(run->tested->kernel, &input);
        const probe unsplit = probe_unsplit(run->tested->kernel, &input);
        finding findings[2] = {{0}};
        examine_power(&split, &unsplit, &input, findings);
        check_at_least(run, findings[0].error, CONTROL_LIMIT,
                       "split deposit with unsplit gather (control) [eps]");
    }
}

void power_identity_check(driver_run *run) {
    search_trials(run, &(const property_suite){.properties = properties,
                                               .count = PROPERTIES,
                                               .most_orbits = TRIAL_MAX_ORBITS,
                                               .usual_trials = 144,
                                               .examine = examine});
}

static void run_driver(driver_run *run) {
    power_identity_check(run);
    if (run->replay) return;
    run_controls(run);
    paper_reproduce_section(run, &power_identity_section);
}

const driver power_identity_driver = {
    .name = "power-identity",
    .summary = "the work on the particles is the work on the mesh",
    .cost = COST_QUICK,
    .run = run_driver,
    .replays = REPLAYS_TRIALS,
    .report_items = {power_identity_section.report_items, trials_items, claims_items},
    .residuals = {"total power [eps]", "power of each particle [eps]"}};
