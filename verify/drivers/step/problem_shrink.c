#include "drivers/step/problem_shrink.h"

#include "oracles/nodes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t nodes_of(const deck *settings) {
    return (size_t)(settings->n[0] * settings->n[1] * settings->n[2]);
}

static bool has_work_left(const problem_shrinker *s) {
    return s->work_done < 1e5 && !s->search->run->results->error.status;
}

static bool attempt(problem_shrinker *s) {
    enum { SET_UP = 100 };
    s->work_done += (double)SET_UP + (double)s->candidate->start.count +
                    (double)nodes_of(&s->candidate->settings) / 4;
    return search_attempt(s->search);
}

typedef enum {
    ONE_THREAD,
    PICARD,
    EXACT_RULE,
    PROJECT,
    CONSISTENT,
    TIGHT,
    NO_FIELDS,
    UNIT_EPS0,
    SIMPLIFICATIONS
} simplification;

/* Makes one kind of simplification. Returns false if the problem is that simple already. */
static bool simplify(plasma_problem *problem, simplification kind) {
    const plasma_problem was = *problem;
    deck *s = &problem->settings;
    switch (kind) {
    case ONE_THREAD: problem->threads = 1; return was.threads != 1;
    case PICARD: s->solver = SOLVER_PICARD; return was.settings.solver != SOLVER_PICARD;
    case PROJECT:
        s->nyquist = OC_NYQUIST_PROJECT;
        return was.settings.nyquist != OC_NYQUIST_PROJECT;
    case CONSISTENT: s->consistency_sweep = true; return !was.settings.consistency_sweep;
    case TIGHT: s->tolerance = 1e-14; return was.settings.tolerance != s->tolerance;
    case NO_FIELDS: problem->start.nodes = 0; return was.start.nodes != 0;
    case EXACT_RULE:
        s->split = true;
        s->gauss_points = 16;
        return !was.settings.split || was.settings.gauss_points != s->gauss_points;
    default:
        s->mu0 *= s->eps0;
        s->eps0 = 1;
        return was.settings.eps0 != 1;
    }
}

/* Drops ever shorter stretches of particles, and keeps each change with which the problem still
 * fails. */
static void drop_particles(problem_shrinker *s) {
    for (size_t stretch = (s->best->start.count + 1) / 2;; stretch = (stretch + 1) / 2) {
        for (size_t first = 0; first + stretch <= s->best->start.count &&
                               stretch < s->best->start.count && has_work_left(s);) {
            time_level *start = &s->candidate->start;
            start->count -= stretch;
            memmove(start->particles + first, start->particles + first + stretch,
                    (start->count - first) * sizeof *start->particles);
            if (!attempt(s)) first += stretch;
        }
        if (stretch == 1 || stretch < s->best->start.count / 16) return;
    }
}

/* Gives one axis n nodes. It keeps the spacing, the fields on the nodes that remain, and each
 * particle's place in its cell. */
static void resize_axis(plasma_problem *small, const plasma_problem *large, int axis, long n) {
    const oc_mesh from = deck_solver_settings(&large->settings).mesh;
    deck *s = &small->settings;
    s->length[axis] *= (double)n / (double)s->n[axis];
    s->n[axis] = n;
    const oc_mesh to = deck_solver_settings(s).mesh;
    for (size_t i = 0; i < small->start.count; i++) {
        double *x = &small->start.particles[i].x[axis];
        *x = remainder(*x + (from.length[axis] - to.length[axis]) / 2, to.length[axis]);
    }
    if (small->start.nodes) small->start.nodes = nodes_of(s);
    for (size_t g = 0; g < small->start.nodes; g++) {
        int index[3];
        node_indices(to.n, g, index);
        const size_t source = node_index(from.n, index[0], index[1], index[2]);
        for (level_field f = 0; f < LEVEL_FIELDS; f++) {
            const size_t components = level_components(f);
            memcpy(small->start.field[f] + components * g,
                   large->start.field[f] + components * source, components * sizeof(double));
        }
    }
}

static void shrink_mesh(problem_shrinker *s) {
    for (int axis = 2; axis >= 0; axis--)
        for (long n = 1; n < s->best->settings.n[axis] && has_work_left(s); n += 1 + n / 2) {
            resize_axis(s->candidate, s->best, axis, n);
            if (attempt(s)) break;
        }
}

static double to_three_digits(double value) {
    return strtod(formatted("%.2e", value).text, NULL);
}

static void round_numbers(problem_shrinker *s) {
    if (!has_work_left(s)) return;

    deck *d = &s->candidate->settings;
    for (int a = 0; a < 3; a++) d->length[a] = to_three_digits(d->length[a]);
    d->dt = to_three_digits(d->dt);
    d->c = to_three_digits(d->c);
    d->eps0 = to_three_digits(d->eps0);
    deck_derive_mu0(d);
    attempt(s);

    for (size_t i = 0; i < s->candidate->start.count; i++) {
        level_particle *p = &s->candidate->start.particles[i];
        for (int a = 0; a < 3; a++) {
            p->x[a] = to_three_digits(p->x[a]);
            p->v[a] = to_three_digits(p->v[a]);
        }
        p->q = to_three_digits(p->q);
        p->m = to_three_digits(p->m);
    }
    attempt(s);
}

void problem_simplify(problem_shrinker *s, bool only_particles) {
    for (simplification kind = 0; !only_particles && kind < SIMPLIFICATIONS && has_work_left(s);
         kind++)
        if (simplify(s->candidate, kind)) attempt(s);
    drop_particles(s);
    if (only_particles) return;
    shrink_mesh(s);
    round_numbers(s);
}
