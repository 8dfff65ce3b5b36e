#include "yee/identities.h"

#include "checks/child.h"
#include "checks/search.h"
#include "geometry/mesh.h"
#include "trials/picture.h"
#include "yee/gathering.h"
#include "yee/orbits.h"

#include <string.h>

const property yee_properties[YEE_PROPERTIES] = {
    {.name = "continuity on every node", .column = "continuity"},
    {.name = "the currents add up to q times the shift", .column = "total"},
    {.name = "an orbit along one axis has the exact flux", .column = "one_axis"},
    {.name = "weights out of the plane centre on the midpoint", .column = "centre"},
    {.name = "no weight out of the plane is negative", .column = "not_negative"},
    {.name = "the current is its scheme's, node by node", .column = "scheme"},
    {.name = "the deposit adds to the array", .column = "adds"},
    {.name = "the current scales with the charge", .column = "scales"},
    {.name = "the current moves with the orbit", .column = "moves"},
    {.name = "the gather returns a constant field", .column = "constant"},
    {.name = "the gather's work is the deposit's", .column = "work"},
    {.name = "interpolation against exact splines", .column = "interpolation"}};

/* One orbit, with its current in room->current. */
typedef struct {
    const yee_examiner *e;
    const yee_orbit *o;
    yee_workspace *room;
    size_t values;
    double size; /* of the terms in a current */
} deposited;

static void deposit(const deposited *d, const yee_orbit *orbit, double *current) {
    memset(current, 0, 3 * yee_nodes(orbit) * sizeof *current);
    d->e->kernel->deposit(d->e->kernel, orbit, current);
}

/* Compares the first `components` of each node, and pictures the worst if that is asked for. */
static finding compare_nodes(const deposited *d, yee_property which, picture values,
                             int components) {
    double worst = 0;
    for (size_t g = 0, nodes = oc_node_count(values.n); g < nodes && !isnan(worst); g++)
        for (size_t i = values.per_node * g; i < values.per_node * g + (size_t)components; i++) {
            const double off = fabs(values.actual[i] - values.expected[i]);
            if (off <= worst || isnan(worst)) continue;
            worst = off;
            values.worst = i;
        }
    int index[3];
    const int l = (int)(values.worst % values.per_node);
    const phrase name =
        values.per_node == 1 ? phrase_of("the change of charge") : phrase_of("J%c", "xyz"[l]);
    oc_node_indices(values.n, values.worst / values.per_node, index);
    finding found = {0};
    finding_compare(&found, values.expected[values.worst], values.actual[values.worst], d->size,
                    "%s at (%d, %d, %d)", name.text, index[0], index[1], index[2]);
    if (d->e->picture && d->e->pictured == which)
        *d->e->picture = picture_of_line(&values, name.text, l < d->o->dimensions ? l : 0);
    return found;
}

static finding compare_currents(const deposited *d, yee_property which, const yee_orbit *orbit,
                                const double *actual, int components) {
    return compare_nodes(d, which, (picture){d->room->expected, actual, orbit->n, 3, 0},
                         components);
}

/* rho(end) - rho(start) = -div J. */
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
    return compare_nodes(d, YEE_CONTINUITY, (picture){d->room->expected, change, n, 1, 0}, 1);
}

static finding check_total(const deposited *d) {
    finding worst = {0};
    for (size_t l = 0; l < 3; l++) {
        double sum = 0;
        for (size_t i = l; i < d->values; i += 3) sum += d->room->current[i];
        finding_compare(&worst, d->o->charge * d->o->shift[l], sum, d->size, "the sum of J%c",
                        "xyz"[l]);
    }
    return worst;
}

/* Continuity lets a current circle, which this does not. */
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
    return compare_currents(d, YEE_ONE_AXIS, &along, d->room->other, along.dimensions);
}

static finding check_centre(const deposited *d) {
    const yee_orbit *o = d->o;
    finding worst = {0};
    for (int l = o->dimensions;
         l < 3 && yee_orbit_stays_in_cell(o) && !yee_orbit_meets_knot(d->e->kernel, o, 1); l++)
        for (int a = 0; a < o->dimensions && o->shift[l] != 0; a++) {
            const double middle = o->start[a] + o->shift[a] / 2, amount = o->charge * o->shift[l];
            double moment = 0;
            for (size_t g = 0; g < d->values / 3; g++) {
                int index[3];
                oc_node_indices(o->n, g, index);
                moment += (index[a] - middle) * d->room->current[3 * g + (size_t)l];
            }
            finding_compare(&worst, middle, middle + moment / amount, d->size / fabs(amount),
                            "the centre of J%c along %c", "xyz"[l], "xyz"[a]);
        }
    if (d->e->picture && d->e->pictured == YEE_CENTRE) {
        yee_current(YEE_ESIRKEPOV, o, d->room->expected);
        compare_currents(d, YEE_CENTRE, o, d->room->current, 3);
    }
    return worst;
}

static finding check_not_negative(const deposited *d) {
    for (size_t i = 0; i < d->values; i++) {
        const bool backward = (int)(i % 3) >= d->o->dimensions &&
                              d->room->current[i] * d->o->charge * d->o->shift[i % 3] < 0;
        d->room->expected[i] = backward ? 0 : d->room->current[i];
    }
    return compare_currents(d, YEE_NOT_NEGATIVE, d->o, d->room->current, 3);
}

/* Where a scheme jumps, rounding picks the side. A relay point also needs a single crossing. */
static bool is_defined(const deposited *d, yee_scheme scheme) {
    const yee_kernel *kernel = d->e->kernel;
    if (scheme == YEE_DIRECT_LOWER)
        return d->o->degree > 1 || !yee_orbit_meets_knot(kernel, d->o, 0.5);
    return !yee_has_relay(scheme) ||
           (yee_orbit_longest(d->o) < 1 && !yee_orbit_meets_knot(kernel, d->o, 0) &&
            !yee_orbit_meets_knot(kernel, d->o, 1));
}

static finding check_scheme(const deposited *d) {
    if (!is_defined(d, d->e->scheme)) return (finding){0};
    yee_current(d->e->scheme, d->o, d->room->expected);
    return compare_currents(d, YEE_MATCHES, d->o, d->room->current,
                            d->e->in_plane_only ? d->o->dimensions : 3);
}

static finding check_adding(const deposited *d) {
    yee_rough_field(d->values, 0, d->room->other);
    for (size_t i = 0; i < d->values; i++) {
        d->room->other[i] *= d->o->charge;
        d->room->expected[i] = d->room->other[i] + d->room->current[i];
    }
    d->e->kernel->deposit(d->e->kernel, d->o, d->room->other);
    return compare_currents(d, YEE_ADDS, d->o, d->room->other, 3);
}

static finding check_scaling(const deposited *d) {
    const double factor = -0.75;
    yee_orbit scaled = *d->o;
    scaled.charge *= factor;
    deposit(d, &scaled, d->room->other);
    for (size_t i = 0; i < d->values; i++) d->room->expected[i] = factor * d->room->current[i];
    return compare_currents(d, YEE_SCALES, d->o, d->room->other, 3);
}

/* One cell down, where a position has no fewer digits. A scheme that jumps at a knot is let be. */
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
    const size_t offset = 3 * oc_node_index(moved.n, down[0], down[1], down[2]);
    for (size_t i = 0; i < d->values; i++)
        d->room->expected[i] = i + offset < d->values ? d->room->current[i + offset] : 0;
    return compare_currents(d, YEE_MOVES, d->o, d->room->other, 3);
}

static finding check_constant(const deposited *d) {
    return yee_gather_constant(d->e->kernel, d->o, d->room->e);
}

static finding check_work(const deposited *d) {
    return yee_gather_work(d->e->kernel, d->o, d->room->current, d->room->e);
}

static finding check_interpolation(const deposited *d) {
    return yee_interpolation(d->e->kernel, d->o, d->room->e, d->room->b);
}

bool yee_applies(const yee_examiner *e, yee_property which) {
    const yee_kernel *kernel = e->kernel;
    switch (which) {
    case YEE_CONTINUITY:
    case YEE_ONE_AXIS: return kernel->declared != YEE_DIRECT;
    case YEE_CENTRE:
    case YEE_NOT_NEGATIVE: return kernel->dimensions < 3;
    case YEE_MATCHES: return e->scheme != YEE_SCHEMES;
    case YEE_CONSTANT:
    case YEE_ADJOINT: return kernel->gather != NULL;
    case YEE_INTERPOLATES: return kernel->interpolate != NULL;
    default: return true;
    }
}

void yee_examine(const yee_examiner *e, const yee_orbit *orbit, unsigned wanted,
                 finding *findings) {
    static finding (*const checks_of[YEE_PROPERTIES])(const deposited *) = {
        check_continuity,   check_total,    check_one_axis, check_centre,
        check_not_negative, check_scheme,   check_adding,   check_scaling,
        check_moving,       check_constant, check_work,     check_interpolation};
    const deposited d = {e, orbit, e->room, 3 * yee_nodes(orbit),
                         fabs(orbit->charge) * yee_orbit_rounding(e->kernel, orbit)};
    memset(findings, 0, MAX_FINDINGS * sizeof *findings);
    yee_orbit_to_trial(orbit, &child_own_record()->input);
    trial_begin_forgiving();
    deposit(&d, orbit, e->room->current);
    for (yee_property p = 0; p < YEE_PROPERTIES; p++)
        if (wanted >> p & 1 && yee_applies(e, p)) findings[p] = checks_of[p](&d);
    trial_end_forgiving(findings);
}
