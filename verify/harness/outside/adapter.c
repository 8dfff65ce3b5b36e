/* Makes an oc_kernel of an outside kernel's functions. Whatever they do to the rounding mode, the
 * flushing of small numbers or the working folder is undone after each batch. */
#include "harness/outside/adapter.h"

#include "harness/outside/guard.h"
#include "harness/processes/abnormal_end.h"
#include "oracles/nodes.h"

#include <string.h>

/* The largest mesh whose current is deposited in a fenced buffer. On a larger one, copying the
 * current out would cost more than the deposit. */
enum { MOST_FENCED_NODES = 4096 };

static void deposit_one(const plugin *p, const oc_scheme *scheme, const oc_orbits *orbits, size_t i,
                        double *current) {
    const oc_orbit orbit = oc_orbit_at(orbits, i);
    double amount[3];
    for (int l = 0; l < 3; l++) amount[l] = orbits->charge[i] * orbits->velocity[l][i];
    guard_enter("orbitcheck_deposit", scheme->degree, scheme->n, &orbit);
    p->deposit(scheme->degree, scheme->n, orbit.start, orbit.shift, amount, current);
}

static void deposit_all(const plugin *p, const oc_scheme *scheme, const oc_orbits *orbits,
                        double *current) {
    const size_t count = 3 * node_count(scheme->n);
    const bool fenced = count <= 3 * (size_t)MOST_FENCED_NODES;
    double *target = fenced ? guard_lend_current(current, count) : current;
    for (size_t i = 0; i < orbits->count; i++) deposit_one(p, scheme, orbits, i, target);
    if (fenced && !guard_current_is_intact(count)) {
        /* Again, an orbit at a time, to name the one. */
        guard_lend_current(current, count);
        for (size_t i = 0; i < orbits->count && guard_current_is_intact(count); i++)
            deposit_one(p, scheme, orbits, i, target);
    }
    if (fenced) guard_return_current(current, target, count);
    guard_leave();
}

static void deposit(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                    double *current) {
    const plugin *p = (const plugin *)kernel;
    if (!oc_scheme_is_exact(scheme)) {
        p->stand_in->deposit(p->stand_in, scheme, orbits, current);
        return;
    }
    if (abnormal_ends_are_caught()) (void)sigsetjmp(abnormal_end_catch_point, 1);
    if (abnormal_end_is_noted())
        fill_with_nan(current, 3 * node_count(scheme->n));
    else
        deposit_all(p, scheme, orbits, current);
    guard_undo_changes();
}

static void gather_mean(const plugin *p, const oc_scheme *scheme, const oc_orbit *orbit,
                        const double *field, oc_batch_vectors out, size_t i) {
    double *mean = guard_blank_results(3);
    guard_enter("orbitcheck_gather", scheme->degree, scheme->n, orbit);
    p->gather(scheme->degree, scheme->n, orbit->start, orbit->shift, field, mean);
    guard_accept_results(mean, 3);
    for (int l = 0; l < 3; l++) out[l][i] = mean[l];
}

static void interpolate(const plugin *p, const oc_scheme *scheme, const oc_orbit *orbit, double s,
                        const double *field, oc_batch_vectors out, size_t i) {
    double *value = guard_blank_results(3);
    oc_orbit point = {0};
    for (int a = 0; a < 3; a++) point.start[a] = orbit->start[a] + s * orbit->shift[a];
    guard_enter("orbitcheck_interpolate", scheme->degree, scheme->n, &point);
    p->interpolate(scheme->degree, scheme->n, point.start, field, value);
    guard_accept_results(value, 3);
    for (int l = 0; l < 3; l++) out[l][i] = value[l];
}

static void gather_gradient(const plugin *p, const oc_scheme *scheme, const oc_orbits *orbits,
                            const oc_node_fields *fields, oc_gathered *out, size_t i) {
    const oc_orbit orbit = oc_orbit_at(orbits, i);
    double *entries = guard_blank_results(MOST_RESULTS), d[3][3];
    guard_enter("orbitcheck_gradient", scheme->degree, scheme->n, &orbit);
    p->gradient(scheme->degree, scheme->n, orbit.start, orbit.shift, fields->a_old, fields->a_new,
                entries);
    guard_accept_results(entries, MOST_RESULTS);
    oc_gathered_contract(out, orbits, i, memcpy(d, entries, sizeof d));
}

static void gather_all(const plugin *p, const oc_scheme *scheme, const oc_orbits *orbits,
                       const oc_node_fields *fields, oc_gathered *out) {
    const bool exact = oc_scheme_is_exact(scheme);
    if (!(exact && p->gather && p->gradient && p->interpolate))
        p->stand_in->gather(p->stand_in, scheme, orbits, fields, out);
    for (size_t i = 0; exact && i < orbits->count; i++) {
        const oc_orbit orbit = oc_orbit_at(orbits, i);
        if (p->gather) gather_mean(p, scheme, &orbit, fields->grad_phi, out->grad_phi, i);
        if (p->gather && fields->u) gather_mean(p, scheme, &orbit, fields->u, out->u, i);
        if (p->gradient) gather_gradient(p, scheme, orbits, fields, out, i);
        if (p->interpolate) interpolate(p, scheme, &orbit, 0, fields->a_old, out->a_start, i);
        if (p->interpolate) interpolate(p, scheme, &orbit, 1, fields->a_new, out->a_end, i);
    }
}

static void gather(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                   const oc_node_fields *fields, oc_gathered *out) {
    if (abnormal_ends_are_caught()) (void)sigsetjmp(abnormal_end_catch_point, 1);
    if (abnormal_end_is_noted())
        fill_with_nan((double *)out, sizeof *out / sizeof(double));
    else
        gather_all((const plugin *)kernel, scheme, orbits, fields, out);
    guard_undo_changes();
}

void plugin_adapt(plugin *p, const char *name) {
    p->stand_in = oc_kernel_find("fast");
    p->kernel = (oc_kernel){.name = name,
                            .deposit = deposit,
                            .gather = gather,
                            .push = p->stand_in->push,
                            .serial = true};
}
