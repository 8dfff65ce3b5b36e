/* The deposit/gather power identity. The power that the electric field gives to the particles is
 * the power that their current takes from the mesh:
 *
 *     sum_i q_i vbar_i . Ebar_i = sum_g J_g . E_g dV                                  (4.14), (5.4)
 *
 * with E = -grad phi - U. It holds for any quadrature, provided that the deposit (4.12) and the
 * gather (4.13) use the same weights. The magnetic force must do no work (4.27). */
#include "harness/orbits/probe.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "oracles/nodes.h"
#include "paper/five_drivers.h"

typedef struct {
    double on_particles, on_mesh, size_of_terms;
} powers;

/* The two sides of the identity, whose difference is its residual, for `count` orbits from number
 * `first` on. `g` holds what the kernel has gathered for all orbits of the trial. */
static powers find_powers(const probe *deposit, const oc_gathered *g, const trial *input,
                          size_t first, size_t count) {
    const double *grad_phi = input->field[FIELD_GRAD_PHI], *u = input->field[FIELD_U];
    const double e_size =
        trial_field_size(input, FIELD_GRAD_PHI) + trial_field_size(input, FIELD_U);
    powers found = {0};
    for (size_t i = first; i < first + count; i++) {
        const trial_orbit *o = &input->orbit[i];
        double power = 0;
        for (int l = 0; l < 3; l++)
            power -= o->charge * o->velocity[l] * (g->grad_phi[l][i] + g->u[l][i]);
        found.on_particles += power;
        found.size_of_terms +=
            fabs(o->charge) * length_1(o->velocity) * e_size * orbit_reach(&o->path);
    }

    trial_field current;
    probe_deposit(deposit, input->orbit + first, count, current);
    oc_sum on_mesh = {0};
    for (size_t i = 0; i < 3 * node_count(input->n); i++)
        oc_sum_add(&on_mesh, -current[i] * (grad_phi[i] + u[i]));
    found.on_mesh = oc_sum_value(on_mesh);
    return found;
}

/* WHAT IS CHECKED on random orbits, at every degree. */

enum { EXCHANGE = PART_DEPOSIT | PART_GATHER };
enum { EACH, TOTAL, EACH_UNSPLIT, TOTAL_UNSPLIT, NO_MAGNETIC_WORK, PROPERTIES };

static const property properties[PROPERTIES] = {
    [EACH] = {.name = "power of each particle", .column = "each", .parts = EXCHANGE},
    [TOTAL] = {.name = "total power", .column = "total", .parts = EXCHANGE},
    [EACH_UNSPLIT] = {.name = "power of each unsplit particle",
                      .column = "each_unsplit",
                      .parts = EXCHANGE | PART_ANY_QUADRATURE},
    [TOTAL_UNSPLIT] = {.name = "total unsplit power",
                       .column = "total_unsplit",
                       .parts = EXCHANGE | PART_ANY_QUADRATURE},
    [NO_MAGNETIC_WORK] = {.name = "the magnetic force does no work",
                          .column = "magnetic_work",
                          .parts = PART_GRADIENT},
};

/* Examines the identity for each particle by itself, and for all of them together. */
static void examine_power(const probe *deposit, const probe *gather, const trial *input,
                          finding *each, finding *total) {
    const oc_node_fields fields = trial_fields(input);
    oc_gathered g;
    probe_gather(gather, input->orbit, input->count, &fields, &g);
    for (size_t i = 0; i < input->count; i++) {
        const powers one = find_powers(deposit, &g, input, i, 1);
        finding_compare(each, one.on_mesh, one.on_particles, one.size_of_terms,
                        "q v.Ebar of orbit %zu against J.E dV", i);
    }
    const powers all = find_powers(deposit, &g, input, 0, input->count);
    finding_compare(total, all.on_mesh, all.on_particles, all.size_of_terms,
                    "sum of q v.Ebar against J.E dV");
}

/* Examines (4.27): vbar . D^T vbar = vbar . D vbar. The magnetic force does no work only if the
 * push's D^T vbar and the chain rule's D vbar come from one matrix. */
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
    examine_power(&split, &split, input, &findings[EACH], &findings[TOTAL]);
    examine_power(&unsplit, &unsplit, input, &findings[EACH_UNSPLIT], &findings[TOTAL_UNSPLIT]);
    examine_magnetic_work(&split, input, &findings[NO_MAGNETIC_WORK]);
}

void power_identity_check(driver_run *run) {
    search_trials(run, &(const property_suite){.properties = properties,
                                               .count = PROPERTIES,
                                               .most_orbits = TRIAL_MAX_ORBITS,
                                               .usual_trials = 144,
                                               .examine = examine});
}

/* THE CONTROLS. */

/* The power and the magnetic term must not vanish, since a kernel that returns zeros would satisfy
 * both identities. */
static void check_terms(driver_run *run) {
    trial input;
    oc_gathered g;
    const probe p = probe_oblique(run->tested->kernel, run->degree, &input, &g);
    if (tested_code_has_parts(run->tested, EXCHANGE))
        check_at_least(run, in_epsilons(fabs(find_powers(&p, &g, &input, 0, 1).on_mesh), 1),
                       CONTROL_LIMIT, "the power itself (control) [eps]");
    if (run->tested->parts & PART_GRADIENT)
        check_at_least(run, in_epsilons(fabs(g.d_velocity[0][0]), 1), CONTROL_LIMIT,
                       "the magnetic term itself (control) [eps]");
}

/* The identity must fail if the deposit is split and the gather is not. */
static void run_controls(driver_run *run) {
    while (next_degree(run)) {
        check_terms(run);
        if (!can_check(run, PART_ANY_QUADRATURE, "split deposit with unsplit gather (control)"))
            continue;
        trial input;
        trial_oblique(&input, run->degree);
        const probe split = probe_exact(run->tested->kernel, &input);
        const probe unsplit = probe_unsplit(run->tested->kernel, &input);
        finding each = {0}, total = {0};
        examine_power(&split, &unsplit, &input, &each, &total);
        check_at_least(run, each.error, CONTROL_LIMIT,
                       "split deposit with unsplit gather (control) [eps]");
    }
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
