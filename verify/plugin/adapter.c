/* The kernel seam on top of an outside kernel's functions. Each call is noted for the parent
 * process first, and writes into fenced memory. Whatever it does to the rounding mode, or to the
 * flushing of small numbers, is undone after each batch. */
#include "plugin/adapter.h"
#include "checks/child.h"
#include "geometry/mesh.h"
#include "plugin/fence.h"

#include <fenv.h>
#include <math.h>
#include <signal.h>
#include <string.h>

/* On a larger mesh, copying the current out of the fence would cost more than the deposit. */
enum { MOST_FENCED_NODES = 4096, MOST_RESULTS = 9 };

static fence current_fence, result_fence;
static const char overrun[] = "wrote past its buffer";

static void on_bad_access(int signal_number, siginfo_t *info, void *context) {
    (void)context;
    if (fence_surrounds(&current_fence, info->si_addr) ||
        fence_surrounds(&result_fence, info->si_addr))
        child_abandon(overrun);
    raise(signal_number); /* the handler was reset, so this is an ordinary crash */
}

static void enter(const char *function, const oc_scheme *scheme, const oc_orbit *orbit) {
    volatile outside_call *call = &child_own_record()->call;
    *call = (outside_call){function,
                           call->serial + 1,
                           scheme->degree,
                           {scheme->n[0], scheme->n[1], scheme->n[2]},
                           *orbit};
}

static void leave(void) {
    child_own_record()->call.function = NULL;
}

static void deposit_one(const plugin *p, const oc_scheme *scheme, const oc_orbits *orbits, size_t i,
                        double *current) {
    const oc_orbit orbit = oc_orbit_at(orbits, i);
    double amount[3];
    for (int l = 0; l < 3; l++) amount[l] = orbits->charge[i] * orbits->velocity[l][i];
    enter("orbitcheck_deposit", scheme, &orbit);
    p->deposit(scheme->degree, scheme->n, orbit.start, orbit.shift, amount, current);
}

static void deposit(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                    double *current) {
    const plugin *p = (const plugin *)kernel;
    if (!oc_scheme_is_exact(scheme)) {
        p->stand_in->deposit(p->stand_in, scheme, orbits, current);
        return;
    }
    const size_t count = 3 * oc_node_count(scheme->n);
    const bool fenced = count <= 3 * (size_t)MOST_FENCED_NODES;
    double *target =
        fenced ? memcpy(fence_lend(&current_fence, count), current, count * sizeof *current)
               : current;
    for (size_t i = 0; i < orbits->count; i++) deposit_one(p, scheme, orbits, i, target);
    if (fenced && !fence_is_intact(&current_fence, count)) {
        /* Again, an orbit at a time, to name the one. */
        fence_lend(&current_fence, count);
        for (size_t i = 0; i < orbits->count && fence_is_intact(&current_fence, count); i++)
            deposit_one(p, scheme, orbits, i, target);
        child_abandon(overrun);
    }
    leave();
    fesetenv(FE_DFL_ENV);
    if (fenced) memcpy(current, target, count * sizeof *current);
}

/* Unset results are NaN, so that adding to them instead of setting them shows too. */
static double *blank_results(size_t count) {
    double *results = fence_lend(&result_fence, count);
    for (size_t i = 0; i < count; i++) results[i] = NAN;
    return results;
}

static void accept_results(const double *results, size_t count) {
    if (!fence_is_intact(&result_fence, count)) child_abandon(overrun);
    for (size_t i = 0; i < count; i++)
        if (isnan(results[i])) child_abandon("left its output unset, or set it to NaN");
    leave();
}

static void gather_mean(const plugin *p, const oc_scheme *scheme, const oc_orbit *orbit,
                        const double *field, oc_batch_vectors out, size_t i) {
    double *mean = blank_results(3);
    enter("orbitcheck_gather", scheme, orbit);
    p->gather(scheme->degree, scheme->n, orbit->start, orbit->shift, field, mean);
    accept_results(mean, 3);
    for (int l = 0; l < 3; l++) out[l][i] = mean[l];
}

static void interpolate(const plugin *p, const oc_scheme *scheme, const oc_orbit *orbit, double s,
                        const double *field, oc_batch_vectors out, size_t i) {
    double *value = blank_results(3);
    oc_orbit point = {{0}, {0}};
    for (int a = 0; a < 3; a++) point.start[a] = orbit->start[a] + s * orbit->shift[a];
    enter("orbitcheck_interpolate", scheme, &point);
    p->interpolate(scheme->degree, scheme->n, point.start, field, value);
    accept_results(value, 3);
    for (int l = 0; l < 3; l++) out[l][i] = value[l];
}

static void gather_gradient(const plugin *p, const oc_scheme *scheme, const oc_orbits *orbits,
                            const oc_node_fields *fields, oc_gathered *out, size_t i) {
    const oc_orbit orbit = oc_orbit_at(orbits, i);
    double *entries = blank_results(MOST_RESULTS), d[3][3];
    enter("orbitcheck_gradient", scheme, &orbit);
    p->gradient(scheme->degree, scheme->n, orbit.start, orbit.shift, fields->a_old, fields->a_new,
                entries);
    accept_results(entries, MOST_RESULTS);
    oc_gathered_contract(out, orbits, i, memcpy(d, entries, sizeof d));
}

static void gather(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                   const oc_node_fields *fields, oc_gathered *out) {
    const plugin *p = (const plugin *)kernel;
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
    fesetenv(FE_DFL_ENV);
}

bool plugin_adapt(plugin *p) {
    p->kernel = (oc_kernel){p->path.text, deposit, gather, p->stand_in->push, true};
    if (current_fence.mapping) return true;
    const struct sigaction action = {.sa_sigaction = on_bad_access,
                                     .sa_flags = (int)(SA_SIGINFO | SA_RESETHAND)};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL); /* what macOS sends instead */
    return fence_create(&current_fence, 3 * (size_t)MOST_FENCED_NODES) &&
           fence_create(&result_fence, MOST_RESULTS);
}
