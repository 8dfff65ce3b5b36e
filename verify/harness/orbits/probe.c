#include "harness/orbits/probe.h"

#include "decks/call_mark.h"
#include "oracles/nodes.h"

#include <math.h>
#include <string.h>

/* Finding a Gauss rule takes longer than most trials, so each is kept. */
probe probe_with_rule(const oc_kernel *kernel, int degree, const int n[3], bool split, int points) {
    static oc_scheme known[OC_MAX_DEGREE + 1][OC_MAX_GAUSS_POINTS + 1];
    oc_scheme *scheme = &known[degree][points];
    if (!scheme->degree) oc_scheme_init(scheme, n, degree, split, points);
    probe p = {kernel, *scheme};
    memcpy(p.scheme.n, n, sizeof p.scheme.n);
    p.scheme.split = split;
    return p;
}

probe probe_exact(const oc_kernel *kernel, const trial *input) {
    return probe_with_rule(kernel, input->degree, input->n, true, OC_EXACT_POINTS(input->degree));
}

probe probe_unsplit(const oc_kernel *kernel, const trial *input) {
    return probe_with_rule(kernel, input->degree, input->n, false, OC_EXACT_POINTS(input->degree));
}

probe probe_paper_unsplit(const oc_kernel *kernel, const trial *input) {
    return probe_with_rule(kernel, input->degree, input->n, false, PAPER_GAUSS_POINTS);
}

typedef double column[TRIAL_MAX_ORBITS + OC_PADDING];

typedef struct {
    column start[3], shift[3], velocity[3], charge;
    uint32_t cell[TRIAL_MAX_ORBITS + OC_PADDING];
} columns;

static bool starts_in_new_cell(int degree, const columns *c, size_t i) {
    for (int a = 0; a < 3; a++)
        if (knot_cell(degree, c->start[a][i]) != knot_cell(degree, c->start[a][i - 1])) return true;
    return false;
}

static oc_orbits arrange(int degree, const trial_orbit *orbits, size_t count, columns *c) {
    /* In the solver the next batch stands where the padding is, so the padding is not zero here. */
    static const trial_orbit next = {.path = {.start = {0.3, 0.6, 0.1}, .shift = {0.1, -0.1, 0.2}},
                                     .velocity = {0.7, -0.8, 0.9},
                                     .charge = 1.3};
    for (size_t i = 0; i < count + OC_PADDING; i++) {
        const trial_orbit *o = i < count ? &orbits[i] : &next;
        for (int a = 0; a < 3; a++) {
            c->start[a][i] = o->path.start[a];
            c->shift[a][i] = o->path.shift[a];
            c->velocity[a][i] = o->velocity[a];
        }
        c->charge[i] = o->charge;
        c->cell[i] = i ? c->cell[i - 1] + starts_in_new_cell(degree, c, i) : 0;
    }
    return (oc_orbits){.count = count,
                       .start = {c->start[0], c->start[1], c->start[2]},
                       .shift = {c->shift[0], c->shift[1], c->shift[2]},
                       .velocity = {c->velocity[0], c->velocity[1], c->velocity[2]},
                       .charge = c->charge,
                       .cell = c->cell,
                       .upcoming = NULL};
}

static void mark_call(const char *what, const probe *p, const oc_orbits *batch) {
    const int *n = p->scheme.n;
    call_mark_begin((marked_call){.what = what,
                                  .degree = p->scheme.degree,
                                  .n = {n[0], n[1], n[2]},
                                  .count = batch->count,
                                  .step = -1,
                                  .first = oc_orbit_at(batch, 0)});
}

void probe_deposit(const probe *p, const trial_orbit *orbits, size_t count, double *current) {
    columns storage;
    const oc_orbits batch = arrange(p->scheme.degree, orbits, count, &storage);
    memset(current, 0, (3 * node_count(p->scheme.n) + OC_PADDING) * sizeof *current);
    mark_call("the deposit", p, &batch);
    p->kernel->deposit(p->kernel, &p->scheme, &batch, current);
    call_mark_end();
}

void probe_weights(const probe *p, const oc_orbit *orbit, double *current) {
    probe_deposit(p, &(trial_orbit){.path = *orbit, .velocity = {1, 0, 0}, .charge = 1}, 1,
                  current);
}

void probe_gather(const probe *p, const trial_orbit *orbits, size_t count,
                  const oc_node_fields *fields, oc_gathered *out) {
    columns storage;
    const oc_orbits batch = arrange(p->scheme.degree, orbits, count, &storage);
    for (size_t i = 0; i < count; i++)
        for (int l = 0; l < 3; l++)
            out->grad_phi[l][i] = out->d_velocity[l][i] = out->a_start[l][i] = out->a_end[l][i] =
                out->u[l][i] = out->d_shift[l][i] = NAN;
    mark_call("the gather", p, &batch);
    p->kernel->gather(p->kernel, &p->scheme, &batch, fields, out);
    call_mark_end();
}

probe probe_oblique(const oc_kernel *kernel, int degree, trial *input, oc_gathered *out) {
    trial_oblique(input, degree);
    const probe p = probe_exact(kernel, input);
    const oc_node_fields fields = trial_fields(input);
    probe_gather(&p, input->orbit, 1, &fields, out);
    return p;
}
