#include "trials/trial.h"

#include "geometry/mesh.h"
#include "geometry/spline.h"

#include <float.h>
#include <string.h>

typedef enum {
    START_ANYWHERE,
    START_ON_KNOT,
    START_ULP_BELOW_KNOT,
    START_ULP_ABOVE_KNOT,
    START_BELOW_ZERO,
    START_ON_FACE,
    START_ULP_OFF_FACE,
    START_OUTSIDE_BOX,
    START_KINDS
} start_kind;

typedef enum {
    SHIFT_SMALL,
    SHIFT_ZERO,
    SHIFT_SUBNORMAL,
    SHIFT_TO_KNOT,
    SHIFT_EARLY_CROSSING,
    SHIFT_DOWN_THROUGH_FACE,
    SHIFT_UP_THROUGH_FACE,
    SHIFT_LONG,
    SHIFT_PAST_BOX,
    SHIFT_KINDS /* has no factor in common with START_KINDS, so counting runs through all pairs */
} shift_kind;

static double uniform(gsl_rng *random, double low, double high) {
    /* The generator gives 32 bits; two draws fill the whole mantissa. */
    const double coarse = gsl_rng_uniform(random);
    return low + (high - low) * (coarse + 0x1p-32 * gsl_rng_uniform(random));
}

static int pick(gsl_rng *random, int choices) {
    return (int)gsl_rng_uniform_int(random, (unsigned long)choices);
}

static double draw_start(gsl_rng *random, start_kind kind, int degree, int n) {
    const double knot = oc_knot(degree, pick(random, n + 1));
    const double face = pick(random, 2) * n, side = pick(random, 2) ? INFINITY : -INFINITY;
    switch (kind) {
    case START_ON_KNOT: return knot;
    case START_ULP_BELOW_KNOT: return nextafter(knot, -INFINITY);
    case START_ULP_ABOVE_KNOT: return nextafter(knot, INFINITY);
    case START_BELOW_ZERO: return -0.25 - pick(random, 2) * 0.5;
    case START_ON_FACE: return face;
    case START_ULP_OFF_FACE: return nextafter(face, side);
    case START_OUTSIDE_BOX: return uniform(random, 0, n) + copysign(n, side);
    default: return uniform(random, 0, n);
    }
}

static double draw_shift(gsl_rng *random, shift_kind kind, int degree, int n, double start) {
    const int up = pick(random, 2);
    const double sign = up ? 1 : -1, part = uniform(random, 0.05, 0.95);
    const double to_knot = oc_knot(degree, oc_knot_cell(degree, start) + up) - start;
    switch (kind) {
    case SHIFT_ZERO: return sign * 0.0;
    case SHIFT_SUBNORMAL: return sign * part * DBL_MIN / 1024;
    case SHIFT_TO_KNOT: return to_knot;
    case SHIFT_EARLY_CROSSING: return to_knot / (fabs(to_knot) < 0.3 ? 0.1 : 0.7);
    case SHIFT_DOWN_THROUGH_FACE: return -part - oc_wrap(start, 0, n);
    case SHIFT_UP_THROUGH_FACE: return part + n - oc_wrap(start, 0, n);
    case SHIFT_LONG: return sign * 3.5;
    case SHIFT_PAST_BOX: return sign * (n + 2 * part);
    default: return sign * part * (pick(random, 2) ? 1 : 0.03);
    }
}

static void draw_axis(trial *t, gsl_rng *random, oc_orbit *path, int axis, size_t pair) {
    const int n = t->n[axis];
    path->start[axis] = draw_start(random, (start_kind)(pair % START_KINDS), t->degree, n);
    path->shift[axis] =
        draw_shift(random, (shift_kind)(pair % SHIFT_KINDS), t->degree, n, path->start[axis]);
}

/* Shares the first orbit's knot cell, as neighbours in a sorted plasma do. */
static void draw_neighbour(const trial *t, gsl_rng *random, oc_orbit *path) {
    for (int a = 0; a < 3; a++) {
        const double low = oc_knot(t->degree, oc_knot_cell(t->degree, t->orbit[0].path.start[a]));
        path->start[a] = uniform(random, low, low + 1);
        path->shift[a] = uniform(random, -0.2, 0.2);
    }
}

static void draw_orbit(trial *t, gsl_rng *random, size_t i, size_t index, bool clustered) {
    enum { PAIRS = START_KINDS * SHIFT_KINDS };
    trial_orbit *orbit = &t->orbit[i];
    if (i > 0 && clustered && pick(random, 8)) {
        draw_neighbour(t, random, &orbit->path);
    } else {
        for (int a = 0; a < 3; a++)
            draw_axis(t, random, &orbit->path, a,
                      pick(random, 2) ? (size_t)pick(random, PAIRS) : 0);
    }
    if (i == 0) { /* on an axis with more than one node, where it can be seen */
        int axis = (int)((index + index / PAIRS) % 3);
        if (t->n[axis] == 1) axis = 0;
        draw_axis(t, random, &orbit->path, axis, index);
    }
    for (int a = 0; a < 3; a++) orbit->velocity[a] = uniform(random, -1, 1);
    orbit->charge = uniform(random, 0.2, 2);
    if (pick(random, 2)) orbit->charge = -orbit->charge;
}

void trial_generate(trial *out, gsl_rng *random, int degree, size_t index, size_t most_orbits) {
    memset(out, 0, sizeof *out);
    out->degree = degree;
    out->n[0] = 2 + pick(random, 6);
    const bool line = pick(random, 5) == 0, clustered = pick(random, 2);
    for (int a = 1; a < 3; a++) out->n[a] = line ? 1 : 1 + pick(random, 5);
    out->count = pick(random, 2) ? 1 : 1 + (size_t)pick(random, (int)most_orbits);
    for (size_t i = 0; i < out->count; i++) draw_orbit(out, random, i, index, clustered);
    for (int f = 0; f < FIELD_COUNT; f++)
        for (size_t i = 0; i < 3 * oc_node_count(out->n); i++)
            out->field[f][i] = uniform(random, -1, 1);
}

void trial_oblique(trial *out, int degree) {
    const double knot = oc_knot(degree, 2);
    *out = (trial){.degree = degree, .n = {6, 5, 7}, .count = 1};
    out->orbit[0] = (trial_orbit){
        {{knot - 0.13, knot + 0.93, knot - 0.04}, {1.1, -1.05, 0.99}}, {0.8, -0.5, 0.6}, -1};
    /* Signs that alternate from node to node give the spline its largest high derivatives. */
    for (size_t g = 0; g < oc_node_count(out->n); g++) {
        int index[3];
        oc_node_indices(out->n, g, index);
        const double sign = (index[0] + index[1] + index[2]) % 2 ? 1 : -1;
        for (size_t f = 0; f < FIELD_COUNT; f++)
            for (size_t l = 0; l < 3; l++)
                out->field[f][3 * g + l] =
                    0.6 * (f % 2 ? sign : -sign) + 0.4 * sin((double)(1 + g * g + 5 * l + 17 * f));
    }
}

oc_node_fields trial_fields(const trial *input) {
    return (oc_node_fields){input->field[FIELD_GRAD_PHI], input->field[FIELD_A_OLD],
                            input->field[FIELD_A_NEW], input->field[FIELD_U]};
}

double trial_field_size(const trial *input, field_name name) {
    double size = 0;
    for (size_t i = 0; i < 3 * oc_node_count(input->n); i++)
        size = fmax(size, fabs(input->field[name][i]));
    return size;
}

double trial_a_size(const trial *input) {
    return trial_field_size(input, FIELD_A_OLD) + trial_field_size(input, FIELD_A_NEW);
}

double orbit_reach(const oc_orbit *orbit) {
    double farthest = 0;
    for (int a = 0; a < 3; a++)
        farthest = fmax(farthest, fabs(orbit->start[a]) + fabs(orbit->shift[a]));
    return 1 + farthest;
}

double length_1(const double vector[3]) {
    return fabs(vector[0]) + fabs(vector[1]) + fabs(vector[2]);
}
