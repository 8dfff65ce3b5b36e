/* A whole driver, to copy when you write your own. docs/new-driver.md walks through it.
 *
 * Its identity is that an orbit has the same weights (4.11) in both directions:
 *
 *     Sbar_g(from a to b) = Sbar_g(from b to a) */
#include "harness/orbits/probe.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "oracles/nodes.h"

/* The residual: the largest difference between the weights of two orbits. */
static finding weights_residual(const probe *p, const oc_orbit *forward, const oc_orbit *backward) {
    trial_field there, back; /* Node g has its weight at [3 g]. */
    probe_weights(p, forward, there);
    probe_weights(p, backward, back);
    finding worst = {0};
    for (size_t g = 0; g < node_count(p->scheme.n); g++)
        finding_compare(&worst, there[3 * g], back[3 * g], orbit_reach(forward),
                        "weight of node number %zu on the way back", g);
    return worst;
}

static oc_orbit reversed(const oc_orbit *path) {
    oc_orbit back;
    for (int a = 0; a < 3; a++) {
        back.start[a] = path->start[a] + path->shift[a];
        back.shift[a] = -path->shift[a];
    }
    return back;
}

/* What must hold on every random trial. Each property becomes one check per degree. */
enum { REVERSAL, PROPERTIES };

static const property properties[PROPERTIES] = {
    [REVERSAL] = {
        .name = "weights of the reversed orbit", .column = "reversal", .parts = PART_DEPOSIT}};

static void examine(const oc_kernel *kernel, const trial *input, finding *findings) {
    const probe p = probe_exact(kernel, input);
    const oc_orbit *path = &input->orbit[0].path, back = reversed(path);
    findings[REVERSAL] = weights_residual(&p, path, &back);
}

/* A control: an orbit that comes only half of the way back must have other weights. Without this, a
 * kernel that deposits nothing would pass. */
static void check_control(driver_run *run, table_writer *out) {
    trial input;
    trial_oblique(&input, run->degree);
    const probe p = probe_exact(run->tested->kernel, &input);
    oc_orbit half = reversed(&input.orbit[0].path);
    for (int a = 0; a < 3; a++) half.shift[a] /= 2;
    const finding found = weights_residual(&p, &input.orbit[0].path, &half);
    check_at_least(run, found.error, CONTROL_LIMIT, "half of the way back (control) [eps]");
    TABLE_ADD(out, run->degree, found.error);
}

static void run_driver(driver_run *run) {
    search_trials(run, &(const property_suite){.properties = properties,
                                               .count = PROPERTIES,
                                               .most_orbits = 1,
                                               .usual_trials = 200,
                                               .examine = examine});
    if (run->replay) return; /* --replay asks for one saved trial, and nothing else. */
    table_writer *out = driver_table(run, "half_way", "degree,half_way_eps");
    while (next_degree(run)) check_control(run, out);
    table_writer_close(out);
}

/* The tables and figures that the driver writes, as the report shows them. */
static const report_item report_items[] = {
    {.name = "half_way",
     .form = AS_TABLE,
     .caption = "How far the weights differ if the orbit comes only half of the way back."},
    {0}};

const driver reversal_driver = {.name = "reversal",
                                .summary = "an orbit has the same weights in both directions",
                                .cost = COST_QUICK,
                                .run = run_driver,
                                .replays = REPLAYS_TRIALS,
                                .report_items = {trials_items, report_items}};
