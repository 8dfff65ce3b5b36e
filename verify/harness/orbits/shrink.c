#include "harness/orbits/shrink.h"

#include "oracles/nodes.h"

#include <math.h>
#include <string.h>

typedef struct {
    search *search;
    trial *candidate;
    const trial *best;
} shrinker;

bool trial_loses_substance(const trial *before, const trial *after) {
    const trial_orbit *was = before->orbit, *now = after->orbit;
    return before->count == after->count &&
           ((length_1(was->path.shift) != 0 && length_1(now->path.shift) == 0) ||
            (length_1(was->velocity) != 0 && length_1(now->velocity) == 0) ||
            (was->charge != 0 && now->charge == 0));
}

/* Drops ever shorter stretches of orbits, from the end, and keeps each change with which the trial
 * still fails. */
static void drop_orbits(shrinker *s) {
    for (size_t stretch = (s->best->count + 1) / 2;; stretch = (stretch + 1) / 2) {
        for (size_t end = s->best->count; end >= stretch && s->best->count > stretch;
             end -= stretch) {
            trial_orbit *orbits = s->candidate->orbit;
            memmove(orbits + end - stretch, orbits + end,
                    (s->candidate->count - end) * sizeof *orbits);
            s->candidate->count -= stretch;
            search_attempt(s->search);
        }
        if (stretch == 1) return;
    }
}

/* Tries the trial with n nodes on one axis, and the same fields on the nodes that remain. Returns
 * whether it still fails. */
static bool resize_axis(shrinker *s, int axis, int n) {
    trial *t = s->candidate;
    t->n[axis] = n;
    memset(t->field, 0, sizeof t->field);
    for (size_t g = 0; g < node_count(t->n); g++) {
        int index[3];
        node_indices(t->n, g, index);
        const size_t from = node_index(s->best->n, index[0], index[1], index[2]);
        for (int f = 0; f < FIELD_COUNT; f++)
            memcpy(&t->field[f][3 * g], &s->best->field[f][3 * from], 3 * sizeof(double));
    }
    return search_attempt(s->search);
}

/* Makes each axis as short as it can be. An axis along which the orbit moves keeps room for the
 * stencil, so that weights do not overlap. */
static void shrink_mesh(shrinker *s) {
    const double *shift = s->best->orbit->path.shift;
    for (int axis = 2; axis >= 0; axis--) {
        const bool shown = shift[axis] != 0 || (axis == 0 && length_1(shift) == 0);
        for (int n = shown ? s->best->degree + 2 : 1;
             n < s->best->n[axis] && !resize_axis(s, axis, n); n++)
            continue;
    }
}

/* Rounds one input of the trial as far as it can. It tries the roundest numbers first. */
static void round_value(shrinker *s, double *value) {
    const double was = *value;
    const double simpler[] = {
        0, 1, 0.5, trunc(was), round(was * 4) / 4, round(was * 10) / 10, round(was * 1000) / 1000};
    search_attempt_values(s->search, value, simpler, COUNT_OF(simpler));
}

static void round_orbits(shrinker *s) {
    for (trial_orbit *o = s->candidate->orbit; o < s->candidate->orbit + s->candidate->count; o++) {
        for (int a = 2; a >= 0; a--) {
            round_value(s, &o->path.shift[a]);
            round_value(s, &o->path.start[a]);
            round_value(s, &o->velocity[a]);
        }
        round_value(s, &o->charge);
    }
}

static bool all_zero(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (values[i] != 0) return false;
    return true;
}

/* Sets ever shorter stretches of a field to zero, and rounds the values that must stay. */
static void clear_field(shrinker *s, double *field) {
    const size_t count = 3 * node_count(s->best->n);
    for (size_t stretch = count; stretch > 1; stretch = (stretch + 1) / 2)
        for (size_t first = 0; first < count; first += stretch) {
            const size_t length = count - first < stretch ? count - first : stretch;
            if (all_zero(field + first, length)) continue;
            memset(field + first, 0, length * sizeof *field);
            search_attempt(s->search);
        }
    for (size_t i = 0; i < count; i++) round_value(s, &field[i]);
}

void trial_simplify(search *owner, trial *candidate, const trial *best) {
    shrinker s = {.search = owner, .candidate = candidate, .best = best};
    drop_orbits(&s);
    round_orbits(&s);
    shrink_mesh(&s);
    for (int f = 0; f < FIELD_COUNT; f++) clear_field(&s, candidate->field[f]);
}
