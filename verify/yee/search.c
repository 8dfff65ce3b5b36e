#include "yee/search.h"

#include "yee/orbits.h"

yee_worst yee_search(const yee_examiner *e, yee_orbits orbits, unsigned wanted) {
    yee_worst worst = {0};
    for (const yee_orbit *o = orbits.list; o < orbits.list + orbits.count; o++) {
        finding found[MAX_FINDINGS];
        yee_examine(e, o, wanted, found);
        worst.any_ended_well = worst.any_ended_well || !yee_fails(&found[ABNORMAL_END]);
        for (size_t p = 0; p < MAX_FINDINGS; p++) {
            if (!finding_is_worse(found[p].error, &worst.found[p])) continue;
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
            !(examine_one(s->e, s->which, &s->candidate).error <= s->bar)) {
            *s->best = s->candidate;
            return;
        }
    }
    s->candidate = *s->best;
}

finding yee_shrink(const yee_examiner *e, size_t which, yee_orbit *orbit) {
    enum { PASSES = 2 };
    /* A gross failure must not be traded for a marginal one. */
    const double gross = fmin(1e-2 * examine_one(e, which, orbit).error, 1e6 * ROUNDOFF_LIMIT);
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
