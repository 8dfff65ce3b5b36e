/* Faults in the orbit-discrete gradient. */
#include "drivers/faults/batch.h"

#include <float.h>

typedef double matrices[OC_BATCH][3][3];

/* Adds `weight` times the matrix D of each orbit in the batch to `d`. Row l is found as D^T e_l,
 * which overwrites the batch's velocities. */
static void add_matrices(batch *b, double weight, double (*d)[3][3]) {
    for (int l = 0; l < 3; l++) {
        for (int a = 0; a < 3; a++)
            for (size_t i = 0; i < b->orbits.count; i++) b->velocity[a][i] = a == l;
        call_host(&b->call);
        for (int j = 0; j < 3; j++)
            for (size_t i = 0; i < b->orbits.count; i++)
                d[i][l][j] += weight * b->out.d_velocity[j][i];
    }
}

static void with_matrices(const kernel_call *call, void (*find)(batch *b, matrices d)) {
    call_host(call);
    if (call->current) return;
    batch b;
    matrices d = {{{0}}};
    batch_copy(&b, call, 0, call->orbits->count);
    find(&b, d);
    for (size_t i = 0; i < call->orbits->count; i++)
        oc_gathered_contract(call->out, call->orbits, i, d[i]);
}

static void at_midpoint(batch *b, matrices d) {
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; i < b->orbits.count; i++) {
            b->start[a][i] += b->shift[a][i] / 2;
            b->shift[a][i] = 0;
        }
    add_matrices(b, 1, d);
}

static void at_new_level(batch *b, matrices d) {
    oc_node_fields fields = *b->call.fields;
    fields.a_old = fields.a_new;
    b->call.fields = &fields;
    add_matrices(b, 1, d);
    b->call.fields = NULL;
}

/* The D of a kernel that restarts s on each segment, so that every segment runs through the whole
 * change of A. */
static void by_local_s(batch *b, matrices d) {
    for (size_t i = 0; i < b->orbits.count; i++) {
        const oc_orbit orbit = oc_orbit_at(&b->orbits, i);
        oc_segment segment;
        for (oc_walk walk = oc_walk_begin(b->call.scheme->degree, &orbit);
             oc_walk_next(&walk, &segment);) {
            batch one;
            batch_copy(&one, &b->call, i, 1);
            for (int a = 0; a < 3; a++) {
                one.start[a][0] += segment.begin * orbit.shift[a];
                one.shift[a][0] *= segment.end - segment.begin;
            }
            add_matrices(&one, segment.end - segment.begin, d + i);
        }
    }
}

static void midpoint_gradient(const kernel_call *call) {
    with_matrices(call, at_midpoint);
}

static void one_time_level(const kernel_call *call) {
    with_matrices(call, at_new_level);
}

static void local_s(const kernel_call *call) {
    with_matrices(call, by_local_s);
}

/* The fault of using D v in place of D^T v. On equal spacings it conserves energy exactly, and has
 * no magnetic force. */
static void untransposed(const kernel_call *call) {
    call_host(call);
    if (call->current) return;
    batch b;
    matrices d = {{{0}}};
    batch_copy(&b, call, 0, call->orbits->count);
    add_matrices(&b, 1, d);
    const double *const *v = call->orbits->velocity;
    for (size_t i = 0; i < call->orbits->count; i++)
        for (int l = 0; l < 3; l++)
            call->out->d_velocity[l][i] =
                d[i][l][0] * v[0][i] + d[i][l][1] * v[1][i] + d[i][l][2] * v[2][i];
}

/* A D whose gradients of A_y and A_z across the orbit are halved. They do no work, and are no part
 * of D times the shift. */
static void across_orbit_halved(batch *b, matrices d) {
    add_matrices(b, 1, d);
    for (size_t i = 0; i < b->orbits.count; i++) {
        const double shift[3] = {b->shift[0][i], b->shift[1][i], b->shift[2][i]};
        const double length = hypot(hypot(shift[0], shift[1]), shift[2]);
        for (int l = 1; l < 3 && length >= DBL_MIN; l++) {
            double along = 0;
            for (int j = 0; j < 3; j++) along += d[i][l][j] * (shift[j] / length);
            for (int j = 0; j < 3; j++) d[i][l][j] = (d[i][l][j] + along * (shift[j] / length)) / 2;
        }
    }
}

static void half_magnetic_force(const kernel_call *call) {
    with_matrices(call, across_orbit_halved);
}

const fault gradient_faults[] = {
    {.name = "midpoint gradient for the orbit gradient", .degree = 2, .kernel = midpoint_gradient},
    {.name = "A at one time level", .degree = 3, .kernel = one_time_level},
    {.name = "the segment's s for the orbit's", .degree = 1, .kernel = local_s},
    {.name = "D for its transpose", .degree = 2, .kernel = untransposed},
    {.name = "half the magnetic force from A_y and A_z",
     .degree = 3,
     .kernel = half_magnetic_force},
    {0}};
