/* Faults in finding a particle's cell and weights: the real kernel is given a misplaced orbit. */
#include "drivers/faults/batch.h"
#include "oracles/nodes.h"

#include <pthread.h>

typedef void misplacement(int degree, int n, double *start, double *shift);

static void misplace(const kernel_call *call, misplacement *change) {
    batch moved;
    batch_copy(&moved, call, 0, call->orbits->count);
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; i < call->orbits->count; i++)
            change(call->scheme->degree, call->scheme->n[a], &moved.start[a][i],
                   &moved.shift[a][i]);
    moved.call.out = call->out;
    call_host(&moved.call);
}

/* Defines a fault from a statement on one coordinate of one orbit. */
#define MISPLACEMENT(name, statement)                                                              \
    static void name##_axis(int degree, int n, double *start, double *shift) {                     \
        (void)degree, (void)n, (void)start, (void)shift;                                           \
        statement;                                                                                 \
    }                                                                                              \
    static void name(const kernel_call *call) {                                                    \
        misplace(call, name##_axis);                                                               \
    }

static bool on_knot(int degree, double x) {
    return x == knot_at(degree, knot_cell(degree, x));
}

MISPLACEMENT(cell_below_on_knot, *start -= on_knot(degree, *start))
MISPLACEMENT(fraction_rounds_up, *start += on_knot(degree, nextafter(*start, INFINITY)))
MISPLACEMENT(truncate_for_floor, *start += *start < 0)
MISPLACEMENT(forget_origin, *start -= n / 2.0)
MISPLACEMENT(clamp_at_face, *start -= *start == n || *start == nextafter(n, 0) ? 1e-6 : 0)
MISPLACEMENT(stop_at_lower_face, *shift = *start >= 0 && *start + *shift < 0 ? -*start : *shift)
MISPLACEMENT(shift_stencil, *start += 1)

static void gather_one_cell_off(const kernel_call *call) {
    (call->current ? call_host : shift_stencil)(call);
}

/* The fault of dividing by the shift. 1 / shift overflows for a subnormal shift, which a test for
 * zero does not prevent. */
static void divide_by_shift(const kernel_call *call) {
    batch spoiled;
    batch_copy(&spoiled, call, 0, call->orbits->count);
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; i < call->orbits->count; i++)
            if (spoiled.shift[a][i] != 0 && isinf(1 / spoiled.shift[a][i])) spoiled.charge[i] = NAN;
    call_host(call->current ? &spoiled.call : call);
}

/* A spline with a wrong coefficient that is still a centred partition of unity: a little of the
 * second difference along x is added, alike in deposit and gather. Every identity still holds. */
static void wrong_coefficient(const kernel_call *call) {
    const double error = 1e-6;
    for (int part = 0; part < 3; part++) {
        const double weight = part == 0 ? 1 - 2 * error : error;
        batch moved;
        batch_copy(&moved, call, 0, call->orbits->count);
        for (size_t i = 0; i < call->orbits->count; i++) {
            moved.start[0][i] += part == 2 ? -1 : part;
            moved.charge[i] *= weight;
        }
        call_host(&moved.call);
        for (size_t i = 0; i < call->orbits->count; i++)
            results_mix(call, i, part > 0, &moved.out, i, weight);
    }
}

static void lose_update(const kernel_call *call) {
    oc_orbits fewer = *call->orbits;
    kernel_call changed = *call;
    if (call->current && !pthread_equal(pthread_self(), call->injected->first_thread))
        fewer.count--;
    changed.orbits = &fewer;
    call_host(&changed);
}

/* Puts a NaN into one orbit's result. A maximum that drops NaN would score that as no error at
 * all. */
static void spoil(const kernel_call *call, size_t i) {
    call_host(call);
    if (!call->current && call->orbits->count > 2) call->out->a_end[1][i] = NAN;
}

static void nan_first(const kernel_call *call) {
    spoil(call, 0);
}

static void nan_in_middle(const kernel_call *call) {
    spoil(call, call->orbits->count / 2);
}

static void nan_last(const kernel_call *call) {
    spoil(call, call->orbits->count - 1);
}

const fault orbit_faults[] = {
    {.name = "cell and weights disagree on a knot", .degree = 1, .kernel = cell_below_on_knot},
    {.name = "in-cell coordinate rounds up to 1", .degree = 2, .kernel = fraction_rounds_up},
    {.name = "truncation for floor", .degree = 3, .kernel = truncate_for_floor},
    {.name = "origin forgotten", .degree = 4, .kernel = forget_origin},
    {.name = "a clamp moves a particle on the face", .degree = 3, .kernel = clamp_at_face},
    {.name = "wrong through the lower face only", .degree = 2, .kernel = stop_at_lower_face},
    {.name = "division by the displacement", .degree = 3, .kernel = divide_by_shift},
    {.name = "one spline coefficient wrong", .degree = 3, .kernel = wrong_coefficient},
    {.name = "gather one cell off", .degree = 1, .kernel = gather_one_cell_off},
    {.name = "stencil shifted in deposit and gather", .degree = 2, .kernel = shift_stencil},
    {.name = "a thread loses part of the current",
     .degree = 4,
     .catcher = "step",
     .kernel = lose_update,
     .needs_threads = true},
    {.name = "NaN first in a batch", .degree = 1, .kernel = nan_first},
    {.name = "NaN in the middle of a batch", .degree = 2, .kernel = nan_in_middle},
    {.name = "NaN last in a batch", .degree = 4, .kernel = nan_last},
    {0}};
