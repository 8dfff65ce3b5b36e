#include "yee/adapter.h"

#include "harness/outside/guard.h"
#include "harness/processes/abnormal_end.h"

#include <float.h>
#include <string.h>
#include <strings.h>

_Static_assert(3 * YEE_MAX_AXIS * YEE_MAX_AXIS * YEE_MAX_AXIS <= MOST_FENCED_VALUES,
               "every block is fenced");

static void enter(const char *function, const yee_orbit *o) {
    guard_enter(function, o->degree, o->n,
                &(oc_orbit){.start = {o->start[0], o->start[1], o->start[2]},
                            .shift = {o->shift[0], o->shift[1], o->shift[2]}});
}

static void deposit(const yee_kernel *self, const yee_orbit *o, double *current) {
    const size_t count = 3 * yee_nodes(o);
    if (abnormal_ends_are_caught()) (void)sigsetjmp(abnormal_end_catch_point, 1);
    if (abnormal_end_is_noted()) {
        fill_with_nan(current, count);
    } else {
        double *lent = guard_lend_current(current, count);
        enter("orbitcheck_yee_deposit", o);
        ((const yee_library *)self)->deposit(o->degree, o->n, o->start, o->shift, o->charge, lent);
        guard_return_current(current, lent, count);
    }
    guard_undo_changes();
}

static void deposit_charge(const yee_kernel *self, const yee_orbit *o, double *rho) {
    if (abnormal_ends_are_caught()) (void)sigsetjmp(abnormal_end_catch_point, 1);
    if (abnormal_end_is_noted()) {
        fill_with_nan(rho, yee_nodes(o));
    } else {
        double *lent = guard_lend_current(rho, yee_nodes(o));
        enter("orbitcheck_yee_deposit_charge", o);
        ((const yee_library *)self)->deposit_charge(o->degree, o->n, o->start, o->charge, lent);
        guard_return_current(rho, lent, yee_nodes(o));
    }
    guard_undo_changes();
}

static void call_with_batch(const yee_library *library, const yee_orbit *o, size_t count,
                            double *current) {
    double start[3 * YEE_MOST_IN_BATCH], shift[3 * YEE_MOST_IN_BATCH], charge[YEE_MOST_IN_BATCH];
    for (size_t p = 0; p < count; p++) {
        memcpy(start + 3 * p, o[p].start, sizeof o->start);
        memcpy(shift + 3 * p, o[p].shift, sizeof o->shift);
        charge[p] = o[p].charge;
    }
    double *lent = guard_lend_current(current, 3 * yee_nodes(o));
    enter("orbitcheck_yee_deposit_batch", o);
    library->deposit_batch(o->degree, o->n, (int)count, start, shift, charge, lent);
    guard_return_current(current, lent, 3 * yee_nodes(o));
}

static void deposit_batch(const yee_kernel *self, const yee_orbit *o, size_t count,
                          double *current) {
    if (abnormal_ends_are_caught()) (void)sigsetjmp(abnormal_end_catch_point, 1);
    if (abnormal_end_is_noted())
        fill_with_nan(current, 3 * yee_nodes(o));
    else
        call_with_batch((const yee_library *)self, o, count, current);
    guard_undo_changes();
}

static void gather(const yee_kernel *self, const yee_orbit *o, const double *field,
                   double mean[3]) {
    fill_with_nan(mean, 3);
    if (abnormal_ends_are_caught()) (void)sigsetjmp(abnormal_end_catch_point, 1);
    if (!abnormal_end_is_noted()) {
        double *results = guard_blank_results(3);
        enter("orbitcheck_yee_gather", o);
        ((const yee_library *)self)->gather(o->degree, o->n, o->start, o->shift, field, results);
        guard_accept_results(results, 3);
        memcpy(mean, results, 3 * sizeof *mean);
    }
    guard_undo_changes();
}

static void interpolate(const yee_kernel *self, const yee_orbit *o, const double *e,
                        const double *b, double at[6]) {
    fill_with_nan(at, 6);
    if (abnormal_ends_are_caught()) (void)sigsetjmp(abnormal_end_catch_point, 1);
    if (!abnormal_end_is_noted()) {
        double *results = guard_blank_results(6);
        enter("orbitcheck_yee_interpolate", o);
        ((const yee_library *)self)
            ->interpolate(o->degree, o->n, o->start, e, b, results, results + 3);
        guard_accept_results(results, 6);
        memcpy(at, results, 6 * sizeof *at);
    }
    guard_undo_changes();
}

bool yee_adapt(yee_library *library, oc_error *error) {
    orbitcheck_yee_traits traits = {
        .dimensions = 3, .longest_shift = 1, .epsilon = DBL_EPSILON, .scheme = NULL};
    if (library->describe) library->describe(&traits);
    yee_scheme declared = traits.scheme ? 0 : YEE_SCHEMES;
    while (declared < YEE_SCHEMES && strcasecmp(traits.scheme, yee_scheme_names[declared]) != 0)
        declared++;
    library->kernel =
        (yee_kernel){.dimensions = traits.dimensions,
                     .longest_shift = traits.longest_shift,
                     .epsilon = traits.epsilon,
                     .declared = declared,
                     .deposit = deposit,
                     .gather = library->gather ? gather : NULL,
                     .interpolate = library->interpolate ? interpolate : NULL,
                     .deposit_charge = library->deposit_charge ? deposit_charge : NULL,
                     .deposit_batch = library->deposit_batch ? deposit_batch : NULL};
    if (traits.dimensions < 1 || traits.dimensions > 3)
        return refuse(error, "found dimensions = %d; expected 1, 2 or 3", traits.dimensions);
    if (!(traits.longest_shift >= 0.01))
        return refuse(error, "found longest_shift = %g; expected at least 0.01",
                      traits.longest_shift);
    if (!(traits.epsilon >= 0.9 * DBL_EPSILON && traits.epsilon <= 1.1 * FLT_EPSILON))
        return refuse(error, "found epsilon = %g; expected DBL_EPSILON or FLT_EPSILON",
                      traits.epsilon);
    return !traits.scheme || declared < YEE_SCHEMES ||
           refuse(error,
                  "found scheme = \"%.60s\"; expected NULL, esirkepov, split-esirkepov, exact, ez, "
                  "zigzag or direct",
                  traits.scheme);
}
