/* Faults in splitting and quadrature. An unsplit scheme takes any points along the whole orbit, so
 * a wrong splitting is handed to the real kernel as a rule of its own. */
#include "drivers/faults/batch.h"

enum { MOST_PIECES = OC_MAX_GAUSS_POINTS / OC_EXACT_POINTS(OC_MAX_DEGREE) };

typedef struct {
    int count;
    double begin[MOST_PIECES], end[MOST_PIECES], weight[MOST_PIECES];
} pieces;

/* Splits an orbit at the knots into `most` pieces at most. The last piece takes whatever does not
 * fit. */
static pieces cut(int degree, const oc_orbit *orbit, int most) {
    pieces p = {0};
    oc_segment segment;
    for (oc_walk walk = oc_walk_begin(degree, orbit);
         p.count < most && oc_walk_next(&walk, &segment); p.count++) {
        p.begin[p.count] = segment.begin;
        p.end[p.count] = p.count + 1 == most ? 1 : segment.end;
        p.weight[p.count] = p.end[p.count] - segment.begin;
    }
    return p;
}

static void integrate_pieces(const kernel_call *call, size_t i, const pieces *p,
                             oc_scheme *scheme) {
    scheme->rule.points = 0;
    for (int piece = 0; piece < p->count; piece++)
        for (int q = 0; q < scheme->exact.points; q++, scheme->rule.points++) {
            scheme->rule.node[scheme->rule.points] =
                p->begin[piece] + (p->end[piece] - p->begin[piece]) * scheme->exact.node[q];
            scheme->rule.weight[scheme->rule.points] = p->weight[piece] * scheme->exact.weight[q];
        }
    batch one;
    batch_copy(&one, call, i, 1);
    one.call.scheme = scheme;
    call_host(&one.call);
    results_mix(call, i, 0, &one.out, 0, 1);
}

/* Calls the real kernel with each orbit cut as `recut` says. `recut` returns no pieces for an orbit
 * that it leaves alone. */
static void with_pieces(const kernel_call *call,
                        pieces (*recut)(int degree, const oc_orbit *orbit, size_t segments)) {
    if (!oc_scheme_is_exact(call->scheme)) {
        call_host(call);
        return;
    }
    batch rest;
    oc_scheme scheme = *call->scheme;
    scheme.split = false;
    batch_copy(&rest, call, 0, call->orbits->count);
    if (!call->current) call_host(call);
    for (size_t i = 0; i < call->orbits->count; i++) {
        const oc_orbit orbit = oc_orbit_at(call->orbits, i);
        const size_t segments = oc_orbit_segment_count(scheme.degree, &orbit);
        const pieces p = segments > 1 ? recut(scheme.degree, &orbit, segments) : (pieces){0};
        if (!p.count) continue;
        integrate_pieces(call, i, &p, &scheme);
        rest.charge[i] = 0;
    }
    if (call->current) call_host(&rest.call);
}

static pieces equal_weights(int degree, const oc_orbit *orbit, size_t segments) {
    (void)segments;
    pieces p = cut(degree, orbit, MOST_PIECES);
    for (int piece = 0; piece < p.count; piece++) p.weight[piece] = 1.0 / p.count;
    return p;
}

static pieces at_nodes(int degree, const oc_orbit *orbit, size_t segments) {
    (void)segments;
    return cut(degree - 1, orbit, MOST_PIECES);
}

static pieces first_crossing(int degree, const oc_orbit *orbit, size_t segments) {
    return segments > 2 ? cut(degree, orbit, 2) : (pieces){0};
}

static pieces four_at_most(int degree, const oc_orbit *orbit, size_t segments) {
    pieces p = {0};
    if (segments > 4) {
        p = cut(degree, orbit, 5);
        p.count = 4;
    }
    return p;
}

static void weigh_equally(const kernel_call *call) {
    with_pieces(call, equal_weights);
}

static void split_at_nodes(const kernel_call *call) {
    with_pieces(call, at_nodes);
}

static void split_once(const kernel_call *call) {
    with_pieces(call, first_crossing);
}

static void overrun_buffer(const kernel_call *call) {
    with_pieces(call, four_at_most);
}

static void with_scheme(const kernel_call *call, const oc_scheme *scheme) {
    kernel_call changed = *call;
    changed.scheme = scheme;
    call_host(&changed);
}

static void never_split(const kernel_call *call) {
    oc_scheme scheme = *call->scheme;
    scheme.split = false;
    with_scheme(call, &scheme);
}

static void gather_unsplit(const kernel_call *call) {
    (call->current ? call_host : never_split)(call);
}

static void one_point_short(const kernel_call *call) {
    oc_scheme scheme = *call->scheme;
    if (oc_scheme_is_exact(&scheme)) oc_gauss_rule_init(&scheme.rule, scheme.exact.points - 1);
    with_scheme(call, &scheme);
}

const fault quadrature_faults[] = {
    {.name = "no splitting", .degree = 3, .kernel = never_split},
    {.name = "deposit split but gather not", .degree = 2, .kernel = gather_unsplit},
    {.name = "segments weighted equally", .degree = 2, .kernel = weigh_equally},
    {.name = "split on nodes at even degree", .degree = 2, .kernel = split_at_nodes},
    {.name = "only the first crossing split", .degree = 1, .kernel = split_once},
    {.name = "segments past the fourth lost", .degree = 4, .kernel = overrun_buffer},
    {.name = "one Gauss point too few", .degree = 4, .kernel = one_point_short},
    {0}};
