#include "yee/search.h"

#include "harness/orbits/trial_search.h"
#include "oracles/extremes.h"
#include "yee/naming.h"

static void examine(search *s, unsigned wanted, finding *found) {
    const yee_search *own = (yee_search *)s;
    yee_examine(own->e, &own->slot[CANDIDATE], wanted, found);
}

static void copy(search *s, size_t to_slot, size_t from_slot) {
    yee_orbit *slot = ((yee_search *)s)->slot;
    slot[to_slot] = slot[from_slot];
}

static void simplify(search *s, size_t which) {
    yee_orbit *o = &((yee_search *)s)->slot[CANDIDATE];
    (void)which;
    search_attempt_values(s, &o->charge, (const double[]){1, -1}, 2);
    for (int a = 2; a >= 0; a--) {
        const double x = o->start[a], d = o->shift[a], cell = o->degree + 6;
        const double starts[] = {
            cell, cell + 0.5, round(x), round(4 * x) / 4, round(64 * x) / 64, cell + fmod(x, 1)};
        const double shifts[] = {0, 0.5, 0.25, round(4 * d) / 4, round(64 * d) / 64};
        search_attempt_values(s, &o->shift[a], shifts, COUNT_OF(shifts));
        search_attempt_values(s, &o->start[a], starts, COUNT_OF(starts));
    }
}

/* Whether a simplified orbit may be tried. It must still move, no further than the kernel allows,
 * and must fit a block of its own. */
static bool admits(search *s, size_t which) {
    yee_search *own = (yee_search *)s;
    for (int a = 0; a < 3; a++)
        if (fabs(own->slot[CANDIDATE].shift[a]) >= own->e->kernel->longest_shift) return false;
    return (yee_orbit_longest(&own->slot[CANDIDATE]) > 0 ||
            yee_orbit_longest(&own->slot[which]) == 0) &&
           yee_orbit_fit(own->e->kernel, &own->slot[CANDIDATE]);
}

static bool is_checked(search *s, size_t which) {
    return yee_applies(((yee_search *)s)->e, (yee_property)which);
}

/* A line that names the scheme or rule which the kernel was held to, for the properties that depend
 * on one. */
static fixed_string describe_standard(const yee_examiner *e, size_t which, int degree) {
    if (which == YEE_MATCHES)
        return formatted(e->kernel->declared == YEE_SCHEMES
                             ? "a near miss of %s: within 1e-4 of it, but not within roundoff\n"
                             : "it is declared %s\n",
                         yee_scheme_names[e->scheme]);
    if (which == YEE_FOLLOWS_RULE)
        return formatted("no known rule fits; it is held to %s\n", yee_rule_name(e).text);
    if (which == YEE_ONE_DEGREE)
        return formatted("along staggered axes, Ex and By suggest %s\n",
                         yee_degrees_name(e, degree).text);
    return (fixed_string){""};
}

static fixed_string describe(search *s, size_t which) {
    const yee_search *own = (yee_search *)s;
    const yee_orbit *orbit = &own->slot[which];
    fixed_string picture = {""};
    finding again[MAX_FINDINGS];
    yee_examiner picturing = *own->e;
    picturing.picture = &picture;
    picturing.pictured = (yee_property)which;
    if (which != ABNORMAL_END) yee_examine(&picturing, orbit, 1U << which, again);
    return formatted("%s%s\ninput: %s%s", describe_standard(own->e, which, orbit->degree).text,
                     finding_describe(&s->worst[which]).text, yee_orbit_describe(orbit).text,
                     picture.text);
}

static void save(search *s, size_t which, const char *stem, check *failed) {
    trial input;
    yee_orbit_to_trial(&((yee_search *)s)->slot[which], &input);
    save_replay(s->run, &input, stem, failed);
}

void yee_search_orbits(yee_search *out, driver_run *run, const yee_examiner *e, yee_orbits orbits,
                       unsigned wanted) {
    static const search_methods methods = {.examine = examine,
                                           .copy = copy,
                                           .simplify = simplify,
                                           .admits = admits,
                                           .is_checked = is_checked,
                                           .describe = describe,
                                           .save = save};
    /* These deposit the orbit again, or one made from it, and have nothing to do with its edges. */
    const unsigned of_other_orbits =
        1U << YEE_ONE_AXIS | 1U << YEE_ADDS | 1U << YEE_SCALES | 1U << YEE_MOVES;
    *out = (yee_search){.base = {.methods = &methods,
                                 .run = run,
                                 .properties = yee_properties,
                                 .count = YEE_PROPERTIES},
                        .e = e};
    for (size_t i = 0; i < orbits.count; i++) {
        out->slot[CANDIDATE] = orbits.list[i];
        search_try(&out->base, i < orbits.drawn ? wanted : wanted & ~of_other_orbits);
    }
}

table_writer *yee_table_open(driver_run *run) {
    return driver_table(
        run, "schemes",
        "kernel,degree,dimensions,precision,scheme,worst_eps,out_of_plane,staggered_axes");
}

void yee_table_add(table_writer *out, const yee_search *s, const char *kernel) {
    const yee_examiner *e = s->e;
    const int degree = s->base.run->degree;
    double largest = 0;
    for (size_t p = 0; p < MAX_FINDINGS; p++) largest = larger(largest, s->base.worst[p].error);
    table_add_text(out, kernel);
    TABLE_ADD(out, degree, e->kernel->dimensions);
    table_add_text(out, e->kernel->epsilon > 2 * DBL_EPSILON ? "single" : "double");
    table_add_text(out, search_fails(&s->base, YEE_MATCHES) ? "none" : yee_scheme_name(e).text);
    TABLE_ADD(out, largest);
    table_add_text(out, search_fails(&s->base, YEE_FOLLOWS_RULE) ? "none" : yee_rule_name(e).text);
    const bool has_degrees = e->kernel->interpolate && !search_fails(&s->base, YEE_ONE_DEGREE);
    table_add_text(out, has_degrees ? yee_degrees_name(e, degree).text : "");
}
