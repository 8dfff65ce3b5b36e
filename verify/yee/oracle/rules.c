#include "yee/oracle/rules.h"

#include <math.h>
#include <string.h>

const char *const yee_legs_names[LEG_KINDS] = {"the whole orbit",
                                               "the pieces between knots",
                                               "the integral along the orbit",
                                               "half for each leg of zigzag",
                                               "the first leg of ez",
                                               "the legs of ez by their length",
                                               "the legs of zigzag by their length",
                                               "half for each leg of ez"};

const char *const yee_leg_weights_names[WEIGHT_KINDS] = {
    "Esirkepov's weights", "the midpoint's weights", "the mean of the ends' weights",
    "the product of each axis's mean weights", "Esirkepov's 1/3 and 1/6 swapped"};

yee_rule yee_own_rule(yee_scheme scheme) {
    static const yee_rule rules[YEE_SCHEMES] = {
        [YEE_ESIRKEPOV] = {LEGS_WHOLE, WEIGHTS_THIRDS},
        [YEE_SPLIT_ESIRKEPOV] = {LEGS_PIECES, WEIGHTS_THIRDS},
        [YEE_EXACT] = {LEGS_INTEGRAL, WEIGHTS_THIRDS},
        [YEE_EZ] = {LEGS_EZ_FIRST, WEIGHTS_THIRDS},
        [YEE_ZIGZAG] = {LEGS_ZIGZAG_HALVES, WEIGHTS_THIRDS},
        [YEE_DIRECT] = {LEGS_WHOLE, WEIGHTS_MIDPOINT},
        [YEE_DIRECT_LOWER] = {LEGS_WHOLE, WEIGHTS_MIDPOINT}};
    return rules[scheme];
}

yee_scheme yee_scheme_of_legs(yee_legs legs) {
    static const yee_scheme schemes[LEG_KINDS] = {
        YEE_ESIRKEPOV, YEE_SPLIT_ESIRKEPOV, YEE_EXACT, YEE_ZIGZAG, YEE_EZ,
        YEE_EZ,        YEE_ZIGZAG,          YEE_EZ};
    return schemes[legs];
}

/* A place, as a fraction of the shift along x and along y. */
typedef struct {
    double fraction[2];
} place;

static void add_weights(const yee_orbit *o, place at, double amount, double *current) {
    double along[2][YEE_MAX_AXIS];
    for (int a = 0; a < 2; a++)
        yee_weights(o->degree, o->n[a], o->start[a] + at.fraction[a] * o->shift[a], along[a]);
    for (int i = 0; i < o->n[0]; i++)
        for (int j = 0; j < o->n[1]; j++)
            for (int l = o->dimensions; l < 3; l++)
                current[3 * (i * o->n[1] + j) + l] +=
                    amount * o->charge * o->shift[l] * along[0][i] * along[1][j];
}

static void add_leg(const yee_orbit *o, yee_leg_weights weights, place a, place b, double amount,
                    double *current) {
    static const double of_each_end[WEIGHT_KINDS] = {[WEIGHTS_THIRDS] = 1.0 / 3,
                                                     [WEIGHTS_ENDS] = 0.5,
                                                     [WEIGHTS_MEANS] = 0.25,
                                                     [WEIGHTS_THIRDS_SWAPPED] = 1.0 / 6};
    if (weights == WEIGHTS_MIDPOINT) {
        const place middle = {
            {(a.fraction[0] + b.fraction[0]) / 2, (a.fraction[1] + b.fraction[1]) / 2}};
        add_weights(o, middle, amount, current);
        return;
    }
    const double end = amount * of_each_end[weights], corner = amount / 2 - end;
    add_weights(o, a, end, current);
    add_weights(o, b, end, current);
    add_weights(o, (place){{a.fraction[0], b.fraction[1]}}, corner, current);
    add_weights(o, (place){{b.fraction[0], a.fraction[1]}}, corner, current);
}

/* The first fraction of the shift past `after` at which axis a meets a knot, or 1. */
static double next_knot(const yee_orbit *o, int a, double after) {
    double next = 1;
    const int reach = (int)fabs(o->shift[a]) + 2;
    for (int k = -reach; a < o->dimensions && o->shift[a] != 0 && k <= reach; k++) {
        const double knot = round(o->start[a]) + k + (o->degree % 2 ? 0 : 0.5),
                     fraction = (knot - o->start[a]) / o->shift[a];
        if (fraction > after) next = fmin(next, fraction);
    }
    return next;
}

static void add_pieces(const yee_orbit *o, yee_leg_weights weights, double *current) {
    double begin = 0;
    while (begin < 1) {
        const double end = fmin(next_knot(o, 0, begin), next_knot(o, 1, begin));
        add_leg(o, weights, (place){{begin, begin}}, (place){{end, end}}, end - begin, current);
        begin = end;
    }
}

static double leg_length(const yee_orbit *o, place a, place b) {
    return hypot((b.fraction[0] - a.fraction[0]) * o->shift[0],
                 o->dimensions > 1 ? (b.fraction[1] - a.fraction[1]) * o->shift[1] : 0);
}

static void add_relay(const yee_orbit *o, yee_rule rule, double *current) {
    const place start = {{0, 0}}, end = {{1, 1}};
    place relay = {{next_knot(o, 0, 0), next_knot(o, 1, 0)}};
    const bool crosses = relay.fraction[0] < 1 || relay.fraction[1] < 1;
    for (int a = 0; a < 2; a++)
        if (relay.fraction[a] == 1 && yee_scheme_of_legs(rule.legs) == YEE_ZIGZAG)
            relay.fraction[a] = 0.5;
    const double first = leg_length(o, start, relay), both = first + leg_length(o, relay, end);
    double amount = both > 0 ? first / both : 1;
    if (rule.legs == LEGS_EZ_FIRST) amount = 1;
    if (rule.legs == LEGS_ZIGZAG_HALVES || (rule.legs == LEGS_EZ_HALVES && crosses)) amount = 0.5;
    add_leg(o, rule.weights, start, relay, amount, current);
    add_leg(o, rule.weights, relay, end, 1 - amount, current);
}

void yee_current_by_rule(yee_rule rule, const yee_orbit *orbit, double *current) {
    memset(current, 0, 3 * yee_nodes(orbit) * sizeof *current);
    if (rule.legs == LEGS_WHOLE)
        add_leg(orbit, rule.weights, (place){{0, 0}}, (place){{1, 1}}, 1, current);
    else if (rule.legs == LEGS_PIECES)
        add_pieces(orbit, rule.weights, current);
    else if (rule.legs == LEGS_INTEGRAL)
        yee_current(YEE_EXACT, orbit, current);
    else
        add_relay(orbit, rule, current);
}
