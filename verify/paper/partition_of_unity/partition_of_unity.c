/* The partition of unity. The weight of node g is the mean of its spline over a particle's orbit,
 *
 *     Sbar_g = integral of S_g(x(s)) over s from 0 to 1                                     (4.11)
 *
 * and the weights of any orbit satisfy
 *
 *     sum_g Sbar_g = 1                                                                 (Appendix A)
 *
 * so that the deposit (4.12) neither makes nor loses current. They must also be centred on the
 * orbit: sum_g x_g Sbar_g = (x^n + x^{n+1}) / 2. */
#include "harness/orbits/probe.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "oracles/extremes.h"
#include "oracles/nodes.h"
#include "oracles/rational_orbit.h"
#include "paper/five_drivers.h"

/* The residual: the sum of an orbit's weights, less 1. Node g has its weight in weights[3 g]. */
static finding unity_residual(const double *weights, const int n[3], const oc_orbit *path) {
    double sum = 0;
    for (size_t g = 0; g < node_count(n); g++) sum += weights[3 * g];
    finding residual = {0};
    finding_compare(&residual, 1, sum, orbit_reach(path), "sum of the weights");
    return residual;
}

/* WHAT IS CHECKED on random orbits, at every degree. */

enum {
    ORBIT_SUM,
    SEGMENT_SUM,
    SEGMENTS_ADD_UP,
    NOT_NEGATIVE,
    FIRST_MOMENT,
    CONSTANT_GATHER,
    GRADIENT_SUM,
    LINEAR_GATHER,
    LINEAR_GRADIENT,
    ORBITS_ADD_UP,
    PROPERTIES
};

static const property properties[PROPERTIES] = {
    [ORBIT_SUM] = {.name = "weights of an orbit sum to 1",
                   .column = "orbit_sum",
                   .parts = PART_DEPOSIT},
    [SEGMENT_SUM] = {.name = "weights of a segment sum to its length",
                     .column = "segment_sum",
                     .parts = PART_DEPOSIT},
    [SEGMENTS_ADD_UP] = {.name = "segments add up to the orbit",
                         .column = "segments_add_up",
                         .parts = PART_DEPOSIT},
    [NOT_NEGATIVE] = {.name = "no weight is negative",
                      .column = "not_negative",
                      .parts = PART_DEPOSIT},
    [FIRST_MOMENT] = {.name = "first moment is the midpoint",
                      .column = "first_moment",
                      .parts = PART_DEPOSIT},
    [CONSTANT_GATHER] = {.name = "a constant is gathered as itself",
                         .column = "constant_gather",
                         .parts = PART_GATHER},
    [GRADIENT_SUM] = {.name = "gradients sum to 0",
                      .column = "gradient_sum",
                      .parts = PART_GRADIENT},
    [LINEAR_GATHER] = {.name = "a linear field is gathered at the midpoint",
                       .column = "linear_gather",
                       .parts = PART_GATHER},
    [LINEAR_GRADIENT] = {.name = "a linear field has its own gradient",
                         .column = "linear_gradient",
                         .parts = PART_GRADIENT},
    [ORBITS_ADD_UP] = {.name = "a deposit adds to the current",
                       .column = "orbits_add_up",
                       .parts = PART_DEPOSIT},
};

/* The sum of the weights on the nodes whose splines reach the point x. A segment crosses no knot,
 * so all of its weight lies on the nodes that reach its middle. */
static double sum_around(const double *weights, const oc_scheme *scheme, const double x[3]) {
    double sum = 0;
    for (size_t g = 0; g < node_count(scheme->n); g++) {
        int index[3];
        bool reaches = true;
        node_indices(scheme->n, g, index);
        for (int a = 0; a < 3; a++)
            reaches &= 2 * fabs(remainder(x[a] - index[a], scheme->n[a])) <= scheme->degree + 1;
        if (reaches) sum += weights[3 * g];
    }
    return sum;
}

/* The weights of one segment of an orbit. The segment is deposited as an orbit of its own, with its
 * length in s for a charge. */
static void segment_weights(const probe *p, const oc_orbit *path, const oc_segment *segment,
                            double *weights) {
    const double length = segment->end - segment->begin;
    trial_orbit piece = {.velocity = {1}, .charge = length};
    for (int a = 0; a < 3; a++) {
        piece.path.start[a] = path->start[a] + segment->begin * path->shift[a];
        piece.path.shift[a] = length * path->shift[a];
    }
    probe_deposit(p, &piece, 1, weights);
}

/* Examines the weights of the whole orbit, and those of each of its segments (4.38). */
static void examine_weights(const probe *p, const oc_orbit *path, finding *findings) {
    const int *n = p->scheme.n;
    const double reach = orbit_reach(path);
    trial_field whole, part, parts = {0};
    probe_weights(p, path, whole);
    findings[ORBIT_SUM] = unity_residual(whole, n, path);
    oc_segment segment;
    for (oc_walk walk = oc_walk_begin(p->scheme.degree, path); oc_walk_next(&walk, &segment);) {
        const double length = segment.end - segment.begin;
        segment_weights(p, path, &segment, part);
        double middle[3];
        for (int a = 0; a < 3; a++)
            middle[a] = path->start[a] + (segment.begin + length / 2) * path->shift[a];
        finding_compare(&findings[SEGMENT_SUM], length, sum_around(part, &p->scheme, middle), reach,
                        "sum of the weights on the nodes that reach s = %.3g to %.3g",
                        segment.begin, segment.end);
        for (size_t g = 0; g < node_count(n); g++) parts[3 * g] += part[3 * g];
    }
    for (size_t g = 0; g < node_count(n); g++) {
        finding_compare(&findings[SEGMENTS_ADD_UP], parts[3 * g], whole[3 * g], reach,
                        "weight of node number %zu", g);
        if (!(whole[3 * g] >= 0))
            finding_compare(&findings[NOT_NEGATIVE], 0, whole[3 * g], reach,
                            "weight of node number %zu", g);
    }
}

/* Deposits two particles at once, which must add up. A deposit that overwrites the current, or
 * clears it first, would be right for any single orbit. */
static void examine_pair(const probe *p, const oc_orbit *path, finding *worst) {
    const trial_orbit pair[2] = {{.path = *path, .velocity = {1, 1, 1}, .charge = 1},
                                 {.path = *path, .velocity = {1, 1, 1}, .charge = 0.5}};
    trial_field one, both;
    probe_deposit(p, pair, 1, one);
    probe_deposit(p, pair, 2, both);
    for (size_t i = 0; i < 3 * node_count(p->scheme.n); i++)
        finding_compare(worst, 1.5 * one[i], both[i], 1.5 * orbit_reach(path),
                        "current on node number %zu from charges 1 and 0.5 on this orbit", i / 3);
}

/* Gathers a field that is 1 on every node. Its mean must be 1, and its gradient 0. */
static void examine_constant(const probe *p, const trial_orbit *orbit, finding *findings) {
    trial_field ones = {0};
    for (size_t i = 0; i < 3 * node_count(p->scheme.n); i++) ones[i] = 1;
    oc_gathered out;
    probe_gather(p, orbit, 1,
                 &(oc_node_fields){.grad_phi = ones, .a_old = ones, .a_new = ones, .u = ones},
                 &out);
    const double reach = orbit_reach(&orbit->path);
    for (int l = 0; l < 3; l++) {
        finding_compare(&findings[CONSTANT_GATHER], 1, out.grad_phi[l][0], reach, "component %c",
                        "xyz"[l]);
        finding_compare(&findings[GRADIENT_SUM], 0, out.d_velocity[l][0],
                        reach * length_1(orbit->velocity),
                        "component %c of D^T v for A = (1, 1, 1)", "xyz"[l]);
    }
}

/* Examines the centre of the weights along one axis, and the gather of a field that is linear along
 * that axis. The mesh is stretched until the orbit cannot wrap, so that x_g has a meaning. */
static void examine_moment(const oc_kernel *kernel, const trial *input, int axis,
                           finding *findings) {
    const trial_orbit *orbit = input->orbit;
    const double shift = orbit->path.shift[axis], middle = orbit->path.start[axis] + shift / 2;
    int n[3];
    for (int a = 0; a < 3; a++) n[a] = input->n[a] > 1 ? 2 : 1;
    n[axis] = (int)fabs(shift) + input->degree + 5;
    const int lowest = (int)floor(middle) - n[axis] / 2 + 1;
    const probe p = probe_with_rule(kernel, input->degree, n, true, OC_EXACT_POINTS(input->degree));
    trial_field weights, coordinate = {0};
    probe_weights(&p, &orbit->path, weights);
    double moment = 0;
    for (size_t g = 0; g < node_count(n); g++) {
        int index[3];
        node_indices(n, g, index);
        coordinate[3 * g] = lowest + wrap_index(index[axis] - lowest, n[axis]);
        moment += coordinate[3 * g] * weights[3 * g];
    }
    oc_gathered out;
    probe_gather(
        &p, orbit, 1,
        &(oc_node_fields){
            .grad_phi = coordinate, .a_old = coordinate, .a_new = coordinate, .u = coordinate},
        &out);
    const double size = orbit_reach(&orbit->path) + n[axis];
    const char name = "xyz"[axis];
    finding_compare(&findings[FIRST_MOMENT], middle, moment, size, "sum of %c_g Sbar_g", name);
    finding_compare(&findings[LINEAR_GATHER], middle, out.grad_phi[0][0], size,
                    "gather of the field %c", name);
    for (int j = 0; j < 3; j++)
        finding_compare(&findings[LINEAR_GRADIENT], j == axis ? orbit->velocity[0] : 0,
                        out.d_velocity[j][0], size * length_1(orbit->velocity),
                        "component %c of D^T v for A = (%c, 0, 0)", "xyz"[j], name);
}

static void examine(const oc_kernel *kernel, const trial *input, finding *findings) {
    const probe p = probe_exact(kernel, input);
    examine_weights(&p, &input->orbit[0].path, findings);
    examine_pair(&p, &input->orbit[0].path, &findings[ORBITS_ADD_UP]);
    examine_constant(&p, input->orbit, findings);
    for (int axis = 0; axis < 3; axis++) examine_moment(kernel, input, axis, findings);
}

void partition_of_unity_check(driver_run *run) {
    search_trials(run, &(const property_suite){.properties = properties,
                                               .count = PROPERTIES,
                                               .most_orbits = 1,
                                               .usual_trials = 216,
                                               .examine = examine});
}

/* A control: the weights of an unsplit orbit still sum to 1, but they must differ from the sum over
 * the segments. */
static void run_control(driver_run *run) {
    trial input;
    trial_oblique(&input, run->degree);
    finding findings[PROPERTIES] = {{0}};
    const probe p = probe_unsplit(run->tested->kernel, &input);
    examine_weights(&p, &input.orbit[0].path, findings);
    check_at_most(run, findings[ORBIT_SUM].error, ROUNDOFF_LIMIT, "unsplit weights sum to 1 [eps]");
    check_at_least(run, findings[SEGMENTS_ADD_UP].error, CONTROL_LIMIT,
                   "unsplit segments add up (control) [eps]");
}

/* THE TABLE segment_weights.csv. */

/* Writes the weights of one orbit along a line of nodes, segment by segment. `stacked` adds up a
 * node's weights over the segments so far. */
static void write_segments(driver_run *run, table_writer *out) {
    enum { NODES = 8 };
    const trial line = {.degree = run->degree, .n = {NODES, 1, 1}};
    const oc_orbit path = {.start = {2.375}, .shift = {1.875}};
    const probe p = probe_exact(run->tested->kernel, &line);
    double stacked[NODES] = {0}, worst = 0;
    oc_segment segment;
    oc_walk walk = oc_walk_begin(run->degree, &path);
    for (int number = 1; oc_walk_next(&walk, &segment); number++) {
        trial_field weights;
        segment_weights(&p, &path, &segment, weights);
        for (size_t g = 0; g < NODES; g++) {
            stacked[g] += weights[3 * g];
            TABLE_ADD(out, run->degree, number, segment.begin, segment.end, (double)g,
                      weights[3 * g], stacked[g]);
        }
    }
    rational_orbit exact;
    rational_orbit_init(&exact, run->degree, line.n, path.start, path.shift);
    for (size_t g = 0; g < NODES; g++)
        worst = larger(worst,
                       fabs(stacked[g] - (double)rational_orbit_value(&exact, g, INTEGRAL_WEIGHT)));
    rational_orbit_clear(&exact);
    check_at_most(run, in_epsilons(worst, orbit_reach(&path)), ROUNDOFF_LIMIT,
                  "the segments drawn add up to the exact weights [eps]");
}

void partition_of_unity_write_segments(driver_run *run) {
    table_writer *out =
        driver_table(run, "segment_weights", "degree,segment,s_begin,s_end,node,weight,stacked");
    while (next_degree(run)) write_segments(run, out);
    table_writer_close(out);
}

static void run_driver(driver_run *run) {
    partition_of_unity_check(run);
    if (run->replay) return;
    while (next_degree(run))
        if (can_check(run, PART_ANY_QUADRATURE, "unsplit weights (control)")) run_control(run);
    partition_of_unity_write_segments(run);
    paper_reproduce_section(run, &partition_of_unity_section);
}

const driver partition_of_unity_driver = {
    .name = "partition-of-unity",
    .summary = "the orbit weights sum to 1 and are centred on the orbit",
    .cost = COST_QUICK,
    .run = run_driver,
    .replays = REPLAYS_TRIALS,
    .report_items = {partition_of_unity_section.report_items, trials_items, claims_items},
    .residuals = {"weights of an orbit sum to 1 [eps]", "first moment is the midpoint [eps]"}};
