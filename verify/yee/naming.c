#include "yee/naming.h"

#include "harness/processes/abnormal_end.h"
#include "yee/gathering.h"

typedef enum { MATCHES, MISSES_NARROWLY, DIFFERS } likeness;

/* How well the kernel matches the scheme or the rule that is being tried. Two schemes differ by the
 * cube of the shift, so a kernel for short shifts must come closer to count as a near miss. */
static likeness likeness_of(const yee_examiner *e, yee_property which, yee_orbits orbits) {
    const double narrow = NEAR_MISS * pow(fmin(1, e->kernel->longest_shift), 3);
    likeness result = MATCHES;
    for (const yee_orbit *o = orbits.list; o < orbits.list + orbits.count; o++) {
        finding found[MAX_FINDINGS];
        yee_examine(e, o, 1U << which, found);
        const finding *f = &found[which];
        if (!yee_fails(f)) continue;
        if (!(fabs(f->actual - f->expected) <= narrow * fabs(o->charge))) return DIFFERS;
        result = MISSES_NARROWLY;
    }
    return result;
}

/* Replaces `best` with `tried` if that matches better. Of equally good candidates, the first is
 * kept. */
static void keep_if_better(const yee_examiner *tried, yee_property which, yee_orbits orbits,
                           yee_examiner *best, likeness *so_far) {
    const likeness found = *so_far == MATCHES ? DIFFERS : likeness_of(tried, which, orbits);
    if (found >= *so_far) return;
    *best = *tried;
    *so_far = found;
}

static void find_in_plane(yee_examiner *e, yee_orbits orbits) {
    const yee_scheme declared = e->scheme = e->kernel->declared;
    yee_examiner tried = *e;
    likeness best = DIFFERS;
    for (tried.scheme = 0; tried.scheme < YEE_SCHEMES; tried.scheme++)
        if (declared == YEE_SCHEMES || (declared == YEE_DIRECT && tried.scheme >= YEE_DIRECT))
            keep_if_better(&tried, YEE_MATCHES, orbits, e, &best);
}

/* Finds the kernel's rule for the current out of the plane. Some rules coincide at degree 1, or
 * along a line, so the scheme's own is tried first. Codes with a relay point differ widely, but any
 * other declared scheme must have a known rule. */
static void find_rule(yee_examiner *e, yee_orbits orbits) {
    const yee_scheme declared = e->kernel->declared;
    e->rule = yee_own_rule(e->scheme == YEE_SCHEMES ? YEE_ESIRKEPOV : e->scheme);
    e->has_rule = declared != YEE_SCHEMES && !yee_has_relay(declared);
    yee_examiner tried = *e;
    tried.has_rule = true;
    likeness best = DIFFERS;
    keep_if_better(&tried, YEE_FOLLOWS_RULE, orbits, e, &best);
    for (tried.rule.weights = 0; tried.rule.weights < WEIGHT_KINDS; tried.rule.weights++)
        for (tried.rule.legs = 0; tried.rule.legs < LEG_KINDS; tried.rule.legs++)
            keep_if_better(&tried, YEE_FOLLOWS_RULE, orbits, e, &best);
}

void yee_find_scheme(yee_examiner *e, yee_orbits orbits) {
    const yee_kernel *kernel = e->kernel;
    e->has_rule = false;
    find_in_plane(e, orbits);
    if (kernel->dimensions < 3) find_rule(e, orbits);
    /* Along a line, only the rule tells the schemes that conserve charge apart. */
    if (kernel->dimensions == 1 && kernel->declared == YEE_SCHEMES && e->scheme == YEE_ESIRKEPOV &&
        e->has_rule)
        e->scheme = yee_scheme_of_legs(e->rule.legs);
}

size_t yee_find_nearest_scheme(yee_examiner *e, yee_orbits orbits) {
    yee_examiner tried = *e;
    size_t most = 0;
    for (tried.scheme = 0; tried.scheme < YEE_DIRECT; tried.scheme++) {
        size_t matched = 0;
        for (size_t i = 0; i < orbits.count; i++) {
            finding found[MAX_FINDINGS];
            yee_examine(&tried, &orbits.list[i], 1U << YEE_MATCHES, found);
            matched += !yee_fails(&found[YEE_MATCHES]);
        }
        if (matched <= most) continue;
        most = matched;
        e->scheme = tried.scheme;
    }
    return most;
}

void yee_find_degrees(yee_examiner *e, yee_orbits orbits) {
    enum { MOST_TRIED = 12 };
    double distance[2][STAGGERED_WAYS] = {{0}};
    abnormal_ends_begin_catching(); /* the search reports a crash, with its input */
    for (size_t i = 0; e->kernel->interpolate && i < orbits.count && i < MOST_TRIED; i++)
        yee_weigh_ways(e->kernel, &orbits.list[i], e->room->e, e->room->b, distance);
    (void)abnormal_ends_stop_catching();
    for (int f = 0; f < 2; f++) {
        e->way[f] = AT_FULL_DEGREE;
        for (staggered_way way = 0; way < STAGGERED_WAYS; way++)
            if (distance[f][way] < distance[f][e->way[f]]) e->way[f] = way;
    }
}

/* Codes with a relay point differ widely out of the plane, so for them any known rule counts as the
 * scheme's own. */
bool yee_has_own_rule(const yee_examiner *e) {
    const yee_rule own = yee_own_rule(e->scheme);
    return e->kernel->dimensions == 3 || yee_has_relay(e->scheme) ||
           (e->has_rule && e->rule.legs == own.legs && e->rule.weights == own.weights);
}

fixed_string yee_scheme_name(const yee_examiner *e) {
    if (e->scheme == YEE_SCHEMES) return formatted("unknown");
    return formatted("%s%s", yee_scheme_names[e->scheme],
                     yee_has_own_rule(e) ? "" : " in the plane");
}

fixed_string yee_rule_name(const yee_examiner *e) {
    if (!e->has_rule) return formatted("%s", e->kernel->dimensions < 3 ? "unknown" : "");
    if (e->rule.legs == LEGS_INTEGRAL) return formatted("%s", yee_legs_names[LEGS_INTEGRAL]);
    return formatted("%s with %s", yee_legs_names[e->rule.legs],
                     yee_leg_weights_names[e->rule.weights]);
}

static fixed_string way_name(staggered_way way, int degree) {
    return formatted("%d%s", degree - (way == AT_LOWER_DEGREE),
                     way == FROM_NODES ? " from the nodes" : "");
}

fixed_string yee_degrees_name(const yee_examiner *e, int degree) {
    return formatted("degree %s for E and %s for B%s", way_name(e->way[0], degree).text,
                     way_name(e->way[1], degree).text,
                     e->way[0] == FROM_NODES && e->way[1] == FROM_NODES
                         ? ", which is the momentum-conserving gather"
                         : "");
}

const char *yee_rule_mistake(const yee_examiner *e) {
    const yee_legs legs = e->rule.legs;
    if (e->rule.weights == WEIGHTS_THIRDS_SWAPPED)
        return "the products at one end take 1/3, and the mixed ones 1/6";
    if (legs == LEGS_EZ_HALVES ||
        (legs == LEGS_ZIGZAG_HALVES && e->scheme != YEE_ZIGZAG && e->scheme != YEE_SCHEMES))
        return "halves belong to zigzag; in any other scheme a leg of no length gets half the "
               "current";
    return NULL;
}
