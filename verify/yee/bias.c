#include "yee/bias.h"

#include "oracles/nodes.h"
#include "yee/orbits.h"

/* Sums over orbits, for the ratio of an error y to the term x > 0 that it may be a fraction of. */
typedef struct {
    double count, x, y, xx, xy, yy;
} ratio_sums;

static void add_sample(ratio_sums *s, double term, double error) {
    const double x = fabs(term), y = term < 0 ? -error : error;
    if (x == 0) return;
    *s =
        (ratio_sums){s->count + 1, s->x + x, s->y + y, s->xx + x * x, s->xy + x * y, s->yy + y * y};
}

static void judge_ratio(const ratio_sums *s, double epsilon, const char *what, finding *worst) {
    enum { FEWEST_SAMPLES = 12 }; /* fewer say too little about their own scatter */
    if (s->count < (double)FEWEST_SAMPLES) return;
    const double ratio = s->y / s->x,
                 scatter = sqrt(fmax(0, s->yy - 2 * ratio * s->xy + ratio * ratio * s->xx)) / s->x,
                 sure = (fabs(ratio) - BIAS_STANDARD_ERRORS * scatter) / epsilon;
    if (finding_is_worse(sure, worst))
        *worst = finding_in_words(
            sure, formatted("%s is too %s by %.2g of its size, over %.0f orbits", what,
                            ratio < 0 ? "small" : "large", fabs(ratio), s->count)
                      .text);
}

/* The sum of (J_l - expected) y z over nodes and over these components, where y and z are the other
 * two coordinates, from the orbit's midpoint. It sees the term in dY dZ, which adds up to zero. */
static double mixed_moment(const yee_orbit *o, int first, const yee_workspace *room) {
    double moment = 0;
    for (size_t g = 0; g < yee_nodes(o); g++) {
        int index[3];
        double from_middle[3];
        node_indices(o->n, g, index);
        for (int a = 0; a < 3; a++) from_middle[a] = index[a] - o->start[a] - o->shift[a] / 2;
        for (size_t l = (size_t)first; l < 3; l++)
            moment += (room->current[3 * g + l] - room->expected[3 * g + l]) *
                      from_middle[(l + 1) % 3] * from_middle[(l + 2) % 3];
    }
    return moment;
}

/* Adds one orbit to the test for a bias in Esirkepov's cross term. That term is dY dZ / 3, and its
 * moment in each component is q dx dy dz / 3. */
static void add_cross_term(const yee_examiner *e, const yee_orbit *o, ratio_sums *sums) {
    const bool is_flat = o->dimensions == 2;
    const yee_scheme scheme = is_flat && e->has_rule ? yee_scheme_of_legs(e->rule.legs)
                              : o->dimensions == 3   ? e->scheme
                                                     : YEE_SCHEMES;
    if (scheme == YEE_SCHEMES || !yee_is_well_conditioned(e->kernel, scheme, o)) return;
    if (is_flat)
        yee_current_by_rule(e->rule, o, e->room->expected);
    else
        yee_current(scheme, o, e->room->expected);
    add_sample(sums, o->shift[0] * o->shift[1] * o->shift[2] / (is_flat ? 3 : 1),
               mixed_moment(o, is_flat ? 2 : 0, e->room) / o->charge);
}

finding yee_bias(const yee_examiner *e, yee_orbits orbits) {
    static const char *const names[] = {"the sum of Jx", "the sum of Jy", "the sum of Jz",
                                        "the term in dx dy dz"};
    ratio_sums sums[COUNT_OF(names)] = {{0}};
    for (const yee_orbit *o = orbits.list; o < orbits.list + orbits.count; o++) {
        finding found[MAX_FINDINGS];
        yee_examine(e, o, 0, found);
        if (yee_fails(&found[ABNORMAL_END])) continue;
        for (size_t l = 0; l < 3; l++) {
            long double sum = 0;
            for (size_t i = l; i < 3 * yee_nodes(o); i += 3) sum += e->room->current[i];
            add_sample(&sums[l], o->shift[l], (double)(sum / o->charge - o->shift[l]));
        }
        add_cross_term(e, o, &sums[3]);
    }
    finding worst = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        judge_ratio(&sums[i], e->kernel->epsilon, names[i], &worst);
    return worst;
}
