#include "yee/search.h"

#include "yee/orbits.h"

yee_worst yee_search(const yee_examiner *e, yee_orbits orbits, unsigned wanted) {
    yee_worst worst = {0};
    for (const yee_orbit *o = orbits.list; o < orbits.list + orbits.count; o++) {
        finding found[MAX_FINDINGS];
        yee_examine(e, o, wanted, found);
        worst.any_ended_well = worst.any_ended_well || !yee_fails(&found[ABNORMAL_END]);
        for (size_t p = 0; p < MAX_FINDINGS; p++) {
            if (!finding_is_worse(found[p].epsilons, &worst.found[p])) continue;
            worst.found[p] = found[p];
            worst.input[p] = *o;
        }
    }
    return worst;
}

bool yee_holds(const yee_examiner *e, yee_orbits orbits, unsigned wanted) {
    for (const yee_orbit *o = orbits.list; o < orbits.list + orbits.count; o++) {
        finding found[MAX_FINDINGS];
        yee_examine(e, o, wanted, found);
        for (size_t p = 0; p < MAX_FINDINGS; p++)
            if (yee_fails(&found[p])) return false;
    }
    return true;
}

typedef enum { MATCHES, MISSES_NARROWLY, DIFFERS } likeness;

/* Two schemes differ by the cube of the shift, so a kernel for short shifts must come closer. */
static likeness compare_with_scheme(const yee_examiner *e, yee_orbits orbits) {
    const double narrow = 1e-4 * pow(fmin(1, e->kernel->longest_shift), 3);
    likeness result = MATCHES;
    for (const yee_orbit *o = orbits.list; o < orbits.list + orbits.count; o++) {
        finding found[MAX_FINDINGS];
        yee_examine(e, o, 1U << YEE_MATCHES, found);
        const finding *f = &found[YEE_MATCHES];
        if (!yee_fails(f)) continue;
        if (!(fabs(f->actual - f->expected) <= narrow * fabs(o->charge))) return DIFFERS;
        result = MISSES_NARROWLY;
    }
    return result;
}

static bool may_be(const yee_kernel *kernel, yee_scheme scheme, bool in_plane_only) {
    /* Codes with a relay point differ in their weights out of the plane. */
    const bool own_weights = yee_has_relay(scheme) && kernel->dimensions < 3;
    if (kernel->declared != YEE_SCHEMES)
        return in_plane_only == own_weights &&
               (scheme == kernel->declared ||
                (scheme == YEE_DIRECT_LOWER && kernel->declared == YEE_DIRECT));
    /* Along a line all schemes that conserve charge are one. */
    return in_plane_only ? kernel->dimensions == 2 : !own_weights;
}

void yee_find_scheme(yee_examiner *e, yee_orbits orbits) {
    yee_examiner tried = *e;
    bool missed_narrowly = false;
    e->scheme = e->kernel->declared;
    e->in_plane_only = yee_has_relay(e->scheme);
    for (int in_plane_only = 0; in_plane_only <= 1 && !missed_narrowly; in_plane_only++)
        for (tried.scheme = 0; tried.scheme < YEE_SCHEMES; tried.scheme++) {
            tried.in_plane_only = in_plane_only;
            if (!may_be(e->kernel, tried.scheme, in_plane_only)) continue;
            const likeness found = compare_with_scheme(&tried, orbits);
            if (found == MATCHES || (found == MISSES_NARROWLY && !missed_narrowly)) *e = tried;
            if (found == MATCHES) return;
            missed_narrowly = missed_narrowly || found == MISSES_NARROWLY;
        }
}

typedef struct {
    const yee_examiner *e;
    size_t which;
    yee_orbit *best, candidate;
    double bar; /* a candidate must be off by more than this */
} shrinker;

static finding examine_one(const yee_examiner *e, size_t which, const yee_orbit *orbit) {
    finding found[MAX_FINDINGS];
    yee_examine(e, orbit, which == ABNORMAL_END ? ~0U : 1U << which, found);
    return found[which];
}

/* Keeps the first of these values with which the orbit still fails, and still moves. */
static void try_values(shrinker *s, double *value, const double *simpler, size_t count) {
    const double was = *value;
    for (size_t i = 0; i < count && simpler[i] != was; i++) {
        *value = simpler[i];
        const bool moves = yee_orbit_longest(&s->candidate) > 0 || yee_orbit_longest(s->best) == 0;
        if (moves && yee_orbit_fit(s->e->kernel, &s->candidate) &&
            !(examine_one(s->e, s->which, &s->candidate).epsilons <= s->bar)) {
            *s->best = s->candidate;
            return;
        }
    }
    s->candidate = *s->best;
}

finding yee_shrink(const yee_examiner *e, size_t which, yee_orbit *orbit) {
    enum { PASSES = 2 };
    /* A gross failure must not be traded for a marginal one. */
    const double gross = fmin(1e-2 * examine_one(e, which, orbit).epsilons, 1e6 * ROUNDOFF_LIMIT);
    shrinker s = {e, which, orbit, *orbit, fmax(ROUNDOFF_LIMIT, gross)};
    try_values(&s, &s.candidate.charge, (const double[]){1, -1}, 2);
    for (int pass = 0; pass < PASSES; pass++)
        for (int a = 2; a >= 0; a--) {
            const double x = orbit->start[a], d = orbit->shift[a], cell = orbit->degree + 6;
            const double starts[] = {cell,
                                     cell + 0.5,
                                     round(x),
                                     round(4 * x) / 4,
                                     round(64 * x) / 64,
                                     cell + fmod(x, 1)};
            const double shifts[] = {0, a < orbit->dimensions ? 0.5 : 1, 0.25, round(4 * d) / 4,
                                     round(64 * d) / 64};
            try_values(&s, &s.candidate.shift[a], shifts, COUNT_OF(shifts));
            try_values(&s, &s.candidate.start[a], starts, COUNT_OF(starts));
        }
    return examine_one(e, which, orbit);
}
