#include "yee/identities.h"

#include "harness/orbits/picture.h"
#include "harness/orbits/trial_search.h"
#include "harness/processes/child_record.h"
#include "oracles/nodes.h"
#include "yee/orbits.h"

#include <string.h>

const property yee_properties[YEE_PROPERTIES] = {
    {.name = "continuity on every node", .column = "continuity"},
    {.name = "the currents add up to q times the shift", .column = "total"},
    {.name = "an orbit along one axis has the exact flux", .column = "one_axis"},
    {.name = "weights out of the plane centre on the midpoint", .column = "centre"},
    {.name = "out of the plane, the current is within the particle's support", .column = "support"},
    {.name = "weights out of the plane centre within the orbit", .column = "on_orbit"},
    {.name = "no weight out of the plane is negative", .column = "not_negative"},
    {.name = "the current is its scheme's, node by node", .column = "scheme"},
    {.name = "the current out of the plane is its rule's, node by node", .column = "rule"},
    {.name = "the deposit adds to the array", .column = "adds"},
    {.name = "the current scales with the charge", .column = "scales"},
    {.name = "the current moves with the orbit", .column = "moves"},
    {.name = "the deposit of charge adds the spline's weights", .column = "charge"},
    {.name = "the gather returns a constant field", .column = "constant"},
    {.name = "the gather's work is the deposit's", .column = "work"},
    {.name = "the gather along an axis with no shift, in a rough field", .column = "at_rest"},
    {.name = "interpolation against exact splines", .column = "interpolation"},
    {.name = "a field's components are interpolated at the same degrees", .column = "degrees"}};

/* One orbit, with its current in room->current. */
typedef struct {
    const yee_examiner *e;
    const yee_orbit *o;
    yee_workspace *room;
    size_t values;
    /* Of the terms in a current, and the same where no rounding of the position can matter. */
    double size, plain_size;
} deposited;

static void deposit(const deposited *d, const yee_orbit *orbit, double *current) {
    memset(current, 0, 3 * yee_nodes(orbit) * sizeof *current);
    d->e->kernel->deposit(d->e->kernel, orbit, current);
}

/* Two arrays on the orbit's block, of which components `first` to `last` are compared. */
typedef struct {
    yee_property which;
    picture values;
    int first, last;
    double size;
    const char *scalar; /* the name of the values, if there is one per node */
    bool is_bound;      /* the expected values only bound the actual ones, and are not shown */
} comparison;

static comparison of_currents(const deposited *d, yee_property which, const double *actual) {
    return (comparison){
        .which = which,
        .values = {.expected = d->room->expected, .actual = actual, .n = d->o->n, .per_node = 3},
        .first = 0,
        .last = 2,
        .size = d->size};
}

static comparison of_scalars(const deposited *d, yee_property which, const char *name) {
    return (comparison){.which = which,
                        .values = {.expected = d->room->expected,
                                   .actual = d->room->other,
                                   .n = d->o->n,
                                   .per_node = 1},
                        .first = 0,
                        .last = 0,
                        .size = d->size,
                        .scalar = name};
}

static void show(const deposited *d, yee_property which, picture values, const char *name,
                 int axis) {
    if (d->e->picture && d->e->pictured == which)
        *d->e->picture = picture_of_line(&values, name, axis);
}

/* Compares two arrays on the nodes, and returns the worst value. It also draws the values around
 * that node, if a picture is asked for. */
static finding compare_nodes(const deposited *d, comparison c) {
    picture *values = &c.values;
    double worst = -1;
    for (size_t g = 0; g < d->values / 3 && !isnan(worst); g++)
        for (int l = c.first; l <= c.last; l++) {
            const size_t i = values->per_node * g + (size_t)l;
            const double off = fabs(values->actual[i] - values->expected[i]);
            if (off <= worst || isnan(worst)) continue;
            worst = off;
            values->worst = i;
        }
    int index[3];
    const int l = (int)(values->worst % values->per_node);
    const fixed_string name = c.scalar ? formatted("%s", c.scalar) : formatted("J%c", "xyz"[l]);
    node_indices(values->n, values->worst / values->per_node, index);
    finding found = {0};
    finding_compare(&found, values->expected[values->worst], values->actual[values->worst], c.size,
                    "%s at (%d, %d, %d)", name.text, index[0], index[1], index[2]);
    if (c.is_bound && !isnan(worst)) {
        APPEND(found.where, " is %.6g", found.actual);
        found.is_whole = true;
    }
    if (c.is_bound) values->expected = NULL;
    show(d, c.which, *values, name.text, l < d->o->dimensions ? l : 0);
    return found;
}

/* Checks continuity: rho(end) - rho(start) = -div J. */
static finding check_continuity(const deposited *d) {
    const int *n = d->o->n;
    const size_t nodes = d->values / 3, stride[3] = {(size_t)n[1] * (size_t)n[2], (size_t)n[2], 1};
    double *change = memset(d->room->other, 0, (nodes + stride[0]) * sizeof(double));
    for (size_t l = 0; l < (size_t)d->o->dimensions; l++)
        for (size_t g = 0; g < nodes; g++) {
            change[g] -= d->room->current[3 * g + l];
            change[g + stride[l]] += d->room->current[3 * g + l];
        }
    yee_charge_change(d->o, d->room->expected);
    return compare_nodes(d, of_scalars(d, YEE_CONTINUITY, "the change of charge"));
}

/* Checks that the current adds up to q times the shift. The limit is wider in the plane, where a
 * flux is a difference of two positions. Out of the plane the weights add up to 1 wherever the
 * particle is. */
static finding check_total(const deposited *d) {
    finding worst = {0};
    for (size_t l = 0; l < 3; l++) {
        double sum = 0;
        for (size_t i = l; i < d->values; i += 3) sum += d->room->current[i];
        finding_compare(&worst, d->o->charge * d->o->shift[l], sum,
                        (int)l < d->o->dimensions ? d->size : d->plain_size, "the sum of J%c",
                        "xyz"[l]);
    }
    return worst;
}

/* Checks an orbit along one axis, on which all schemes that conserve charge agree. Continuity alone
 * would let a current circle. */
static finding check_one_axis(const deposited *d) {
    yee_orbit along = *d->o;
    bool kept = false;
    for (int a = 0; a < along.dimensions; a++) {
        if (kept || fabs(along.shift[a]) < yee_orbit_longest(d->o))
            along.shift[a] = 0;
        else
            kept = true;
    }
    deposit(d, &along, d->room->other);
    yee_current(YEE_ESIRKEPOV, &along, d->room->expected);
    comparison c = of_currents(d, YEE_ONE_AXIS, d->room->other);
    c.last = along.dimensions - 1;
    return compare_nodes(d, c);
}

/* Checks that the centre of each current out of the plane lies within `fraction` of the shift from
 * the orbit's midpoint. */
static finding compare_centres(const deposited *d, yee_property which, double fraction) {
    const yee_orbit *o = d->o;
    finding worst = {0};
    for (int l = o->dimensions; l < 3; l++)
        for (int a = 0; a < o->dimensions && o->shift[l] != 0; a++) {
            const double middle = o->start[a] + o->shift[a] / 2, amount = o->charge * o->shift[l],
                         leeway = fraction * fabs(o->shift[a]), before = worst.error;
            picture values = {.expected = NULL,
                              .actual = d->room->current,
                              .n = o->n,
                              .per_node = 3,
                              .worst = (size_t)l};
            double moment = 0;
            for (size_t i = (size_t)l; i < d->values; i += 3) {
                int index[3];
                node_indices(o->n, i / 3, index);
                moment += (index[a] - middle) * values.actual[i] / amount;
                if (fabs(values.actual[i]) > fabs(values.actual[values.worst])) values.worst = i;
            }
            finding_compare(&worst, middle + fmax(-leeway, fmin(leeway, moment)), middle + moment,
                            d->size / fabs(amount), "the centre of J%c along %c%s", "xyz"[l],
                            "xyz"[a], fraction > 0 ? ", beside the orbit's nearer end" : "");
            if (worst.error > before) show(d, which, values, l == 1 ? "Jy" : "Jz", a);
        }
    return worst;
}

static finding check_centre(const deposited *d) {
    const bool stays = yee_orbit_stays_in_cell(d->o) &&
                       !yee_orbit_meets_knot(d->e->kernel, d->o, 0) &&
                       !yee_orbit_meets_knot(d->e->kernel, d->o, 1);
    return stays ? compare_centres(d, YEE_CENTRE, 0) : (finding){0};
}

static finding check_on_orbit(const deposited *d) {
    return compare_centres(d, YEE_ON_ORBIT, 0.5);
}

/* Checks that the current out of the plane is zero wherever `is_forbidden` says so. */
static finding compare_with_zero(const deposited *d, yee_property which,
                                 bool (*is_forbidden)(const deposited *d, size_t value)) {
    for (size_t i = 0; i < d->values; i++)
        d->room->expected[i] = is_forbidden(d, i) ? 0 : d->room->current[i];
    comparison c = of_currents(d, which, d->room->current);
    c.first = d->o->dimensions;
    c.is_bound = true;
    return compare_nodes(d, c);
}

static bool is_out_of_reach(const deposited *d, size_t value) {
    const yee_orbit *o = d->o;
    int index[3];
    node_indices(o->n, value / 3, index);
    for (int a = 0; a < 3; a++)
        if (a < o->dimensions && fabs(index[a] - o->start[a] - o->shift[a] / 2) >=
                                     (fabs(o->shift[a]) + o->degree + 1) / 2)
            return true;
    return false;
}

static finding check_support(const deposited *d) {
    return compare_with_zero(d, YEE_IN_SUPPORT, is_out_of_reach);
}

static bool runs_backward(const deposited *d, size_t value) {
    return d->room->current[value] * d->o->charge * d->o->shift[value % 3] < 0;
}

static finding check_not_negative(const deposited *d) {
    return compare_with_zero(d, YEE_NOT_NEGATIVE, runs_backward);
}

/* The result is infinite where the scheme jumps. A scheme with a relay point is also undefined if
 * an axis crosses more than one knot. */
double yee_scheme_rounding(const yee_kernel *kernel, yee_scheme scheme, const yee_orbit *o) {
    const bool jumps =
        yee_has_relay(scheme)
            ? yee_orbit_longest(o) >= 1 || yee_orbit_meets_knot(kernel, o, 0) ||
                  yee_orbit_meets_knot(kernel, o, 1)
            : scheme == YEE_DIRECT_LOWER && o->degree == 1 && yee_orbit_meets_knot(kernel, o, 0.5);
    const double of_cuts = scheme == YEE_SPLIT_ESIRKEPOV ? yee_orbit_cut_sensitivity(kernel, o) : 0;
    return jumps ? INFINITY : yee_orbit_rounding(kernel, o) * (1 + of_cuts);
}

bool yee_is_well_conditioned(const yee_kernel *kernel, yee_scheme scheme, const yee_orbit *o) {
    enum { MOST_GROWTH = 4 };
    return yee_scheme_rounding(kernel, scheme, o) <=
           (double)MOST_GROWTH * yee_orbit_rounding(kernel, o);
}

/* Compares the current with that of the kernel's scheme. In one dimension all schemes that conserve
 * charge are the same, and none is sensitive to rounding. */
static finding check_scheme(const deposited *d) {
    const yee_scheme scheme =
        d->o->dimensions == 1 && d->e->scheme < YEE_DIRECT ? YEE_ESIRKEPOV : d->e->scheme;
    comparison c = of_currents(d, YEE_MATCHES, d->room->current);
    c.last = d->o->dimensions - 1;
    c.size = fabs(d->o->charge) * yee_scheme_rounding(d->e->kernel, scheme, d->o);
    if (isinf(c.size)) return (finding){0};
    yee_current(scheme, d->o, d->room->expected);
    return compare_nodes(d, c);
}

static finding check_rule(const deposited *d) {
    const yee_scheme scheme = yee_scheme_of_legs(d->e->rule.legs);
    comparison c = of_currents(d, YEE_FOLLOWS_RULE, d->room->current);
    c.first = d->o->dimensions;
    c.size = fabs(d->o->charge) * yee_scheme_rounding(d->e->kernel, scheme, d->o);
    if (isinf(c.size)) return (finding){0};
    yee_current_by_rule(d->e->rule, d->o, d->room->expected);
    return compare_nodes(d, c);
}

/* Compares a second deposit of the same orbit, in room->other, with the first. */
static finding compare_with_itself(const deposited *d, yee_property which) {
    comparison c = of_currents(d, which, d->room->other);
    c.size = d->plain_size;
    return compare_nodes(d, c);
}

static finding check_adding(const deposited *d) {
    yee_rough_field(d->values, 0, d->room->other);
    for (size_t i = 0; i < d->values; i++) {
        d->room->other[i] *= d->o->charge;
        d->room->expected[i] = d->room->other[i] + d->room->current[i];
    }
    d->e->kernel->deposit(d->e->kernel, d->o, d->room->other);
    return compare_with_itself(d, YEE_ADDS);
}

static finding check_scaling(const deposited *d) {
    const double factor = -0.75;
    yee_orbit scaled = *d->o;
    scaled.charge *= factor;
    deposit(d, &scaled, d->room->other);
    for (size_t i = 0; i < d->values; i++) d->room->expected[i] = factor * d->room->current[i];
    return compare_with_itself(d, YEE_SCALES);
}

/* Checks that moving the orbit by a cell moves its current by a node. It moves down, where a
 * position has no fewer digits. Orbits that meet a knot are skipped, since a scheme may jump
 * there. */
static finding check_moving(const deposited *d) {
    const yee_kernel *kernel = d->e->kernel;
    yee_orbit moved = *d->o;
    int down[3] = {0};
    for (int a = 0; a < moved.dimensions; a++) moved.start[a] -= down[a] = 1;
    yee_orbit placed = moved;
    for (int halves = 0; halves <= 2; halves++)
        if (yee_orbit_meets_knot(kernel, d->o, halves / 2.0)) return (finding){0};
    if (!yee_orbit_fit(kernel, &placed)) return (finding){0};
    deposit(d, &moved, d->room->other);
    const size_t offset = 3 * node_index(moved.n, down[0], down[1], down[2]);
    for (size_t i = 0; i < d->values; i++)
        d->room->expected[i] = i + offset < d->values ? d->room->current[i + offset] : 0;
    comparison c = of_currents(d, YEE_MOVES, d->room->other);
    c.size *= 1 + yee_orbit_cut_sensitivity(kernel, d->o);
    return compare_nodes(d, c);
}

static finding check_charge(const deposited *d) {
    const size_t nodes = d->values / 3;
    yee_rough_field(nodes, 0, d->room->e);
    for (size_t g = 0; g < nodes; g++) d->room->other[g] = d->room->e[g] *= d->o->charge;
    d->e->kernel->deposit_charge(d->e->kernel, d->o, d->room->other);
    yee_charge_at_start(d->o, d->room->expected);
    double sum = 0;
    for (size_t g = 0; g < nodes; g++) sum += d->room->other[g] -= d->room->e[g];
    finding worst = compare_nodes(d, of_scalars(d, YEE_CHARGE, "the charge that was added"));
    if (worst.error <= ROUNDOFF_LIMIT)
        finding_compare(&worst, d->o->charge, sum, d->plain_size, "the sum of that charge");
    return worst;
}

static finding check_constant(const deposited *d) {
    return yee_gather_constant(d->e->kernel, d->o, d->room->e);
}

static finding check_work(const deposited *d) {
    return yee_gather_work(d->e->kernel, d->o, d->room->current, d->room->e);
}

/* Checks the gather of a particle that has no shift along the component's axis. If the scheme is
 * unknown, the particle has none in the whole plane, since only the weights of an orbit along one
 * axis are known then. */
static finding check_at_rest(const deposited *d) {
    yee_orbit o = *d->o;
    for (int a = 0; a < o.dimensions && d->e->scheme == YEE_SCHEMES; a++) o.shift[a] = 0;
    return yee_gather_at_rest(d->e->kernel, &o, o.degree - (d->e->scheme != YEE_DIRECT),
                              d->room->other, d->room->e);
}

static finding check_interpolation(const deposited *d) {
    return yee_interpolation(d->e->kernel, d->o, NULL, d->room->e, d->room->b);
}

static finding check_one_degree(const deposited *d) {
    return yee_interpolation(d->e->kernel, d->o, d->e->way, d->room->e, d->room->b);
}

bool yee_applies(const yee_examiner *e, yee_property which) {
    const yee_kernel *kernel = e->kernel;
    switch (which) {
    case YEE_CONTINUITY:
    case YEE_ONE_AXIS: return kernel->declared != YEE_DIRECT;
    case YEE_CENTRE:
    case YEE_IN_SUPPORT:
    case YEE_ON_ORBIT:
    case YEE_NOT_NEGATIVE: return kernel->dimensions < 3;
    case YEE_MATCHES: return e->scheme != YEE_SCHEMES;
    case YEE_FOLLOWS_RULE: return e->has_rule;
    case YEE_CHARGE: return kernel->deposit_charge != NULL;
    case YEE_CONSTANT:
    case YEE_ADJOINT:
    case YEE_AT_REST: return kernel->gather != NULL;
    case YEE_INTERPOLATES:
    case YEE_ONE_DEGREE: return kernel->interpolate != NULL;
    default: return true;
    }
}

void yee_examine(const yee_examiner *e, const yee_orbit *orbit, unsigned wanted,
                 finding *findings) {
    static finding (*const checks_of[YEE_PROPERTIES])(const deposited *) = {
        check_continuity, check_total,         check_one_axis,  check_centre,   check_support,
        check_on_orbit,   check_not_negative,  check_scheme,    check_rule,     check_adding,
        check_scaling,    check_moving,        check_charge,    check_constant, check_work,
        check_at_rest,    check_interpolation, check_one_degree};
    const double q = fabs(orbit->charge);
    const deposited d = {.e = e,
                         .o = orbit,
                         .room = e->room,
                         .values = 3 * yee_nodes(orbit),
                         .size = q * yee_orbit_rounding(e->kernel, orbit),
                         .plain_size = q * yee_precision(e->kernel) *
                                       fmax(1, fmax(fabs(orbit->shift[1]), fabs(orbit->shift[2])))};
    memset(findings, 0, MAX_FINDINGS * sizeof *findings);
    yee_orbit_to_trial(orbit, &child_own_record()->input);
    trial_begin_catching();
    deposit(&d, orbit, e->room->current);
    for (yee_property p = 0; p < YEE_PROPERTIES; p++)
        if (wanted >> p & 1 && yee_applies(e, p)) findings[p] = checks_of[p](&d);
    trial_stop_catching(findings);
}
