#include "harness/orbits/trial.h"

#include "harness/checks/draw.h"
#include "harness/orbits/edges.h"
#include "oracles/nodes.h"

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
    START_NEAR_KNOT,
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
    SHIFT_ANY_SCALE,
    SHIFT_NEAR_KNOT,
    SHIFT_KINDS /* has no factor in common with START_KINDS, so counting runs through all pairs */
} shift_kind;

/* A distance in cells, from a rounding error up to one cell. */
static double any_distance(gsl_rng *random) {
    return draw_log_uniform(random, 1e-15, 1);
}

static double draw_start(gsl_rng *random, start_kind kind, int degree, int n) {
    const double knot = knot_at(degree, draw_choice(random, n + 1));
    const double face = draw_choice(random, 2) * n,
                 side = draw_choice(random, 2) ? INFINITY : -INFINITY;
    switch (kind) {
    case START_ON_KNOT: return knot;
    case START_ULP_BELOW_KNOT: return nextafter(knot, -INFINITY);
    case START_ULP_ABOVE_KNOT: return nextafter(knot, INFINITY);
    case START_NEAR_KNOT: return knot + copysign(any_distance(random), side);
    case START_BELOW_ZERO: return -0.25 - draw_choice(random, 2) * 0.5;
    case START_ON_FACE: return face;
    case START_ULP_OFF_FACE: return nextafter(face, side);
    case START_OUTSIDE_BOX: return draw_uniform(random, 0, n) + copysign(n, side);
    default: return draw_uniform(random, 0, n);
    }
}

static double draw_shift(gsl_rng *random, shift_kind kind, int degree, int n, double start) {
    const int up = draw_choice(random, 2);
    const double sign = up ? 1 : -1, part = draw_uniform(random, 0.05, 0.95);
    const double to_knot = knot_at(degree, knot_cell(degree, start) + up) - start;
    switch (kind) {
    case SHIFT_ZERO: return sign * 0.0;
    case SHIFT_SUBNORMAL: return sign * part * DBL_MIN / 1024;
    case SHIFT_TO_KNOT: return to_knot;
    case SHIFT_EARLY_CROSSING: return to_knot / (fabs(to_knot) < 0.3 ? 0.1 : 0.7);
    case SHIFT_DOWN_THROUGH_FACE: return -part - oc_wrap(start, 0, n);
    case SHIFT_UP_THROUGH_FACE: return part + n - oc_wrap(start, 0, n);
    case SHIFT_ANY_SCALE: return sign * any_distance(random);
    case SHIFT_NEAR_KNOT:
        return to_knot + (draw_one_in(random, 4) ? -sign : sign) * any_distance(random);
    case SHIFT_LONG: return sign * 3.5;
    case SHIFT_PAST_BOX: return sign * (n + 2 * part);
    default: return sign * part * (draw_choice(random, 2) ? 1 : 0.03);
    }
}

static void draw_axis(trial *t, gsl_rng *random, oc_orbit *path, int axis, size_t pair) {
    const int n = t->n[axis];
    path->start[axis] = draw_start(random, (start_kind)(pair % START_KINDS), t->degree, n);
    path->shift[axis] =
        draw_shift(random, (shift_kind)(pair % SHIFT_KINDS), t->degree, n, path->start[axis]);
}

/* Draws an orbit that starts in the first orbit's knot cell, as neighbours in a sorted plasma
 * do. */
static void draw_neighbour(const trial *t, gsl_rng *random, double spread, oc_orbit *path) {
    for (int a = 0; a < 3; a++) {
        const double low = knot_at(t->degree, knot_cell(t->degree, t->orbit[0].path.start[a]));
        path->start[a] = draw_uniform(random, low, low + 1);
        path->shift[a] = draw_uniform(random, -spread, spread);
    }
}

typedef struct {
    int run_length;          /* the mean number of adjacent orbits in the first one's cell */
    double spread;           /* of their shifts */
    double velocity, charge; /* scales */
} layout;

/* The size of a quantity. It is 1 half of the time, and otherwise anything from 1e-20 to 1e20. */
static double any_scale(gsl_rng *random) {
    return draw_one_in(random, 2) ? 1 : draw_log_uniform(random, 1e-20, 1e20);
}

static void draw_orbit(trial *t, gsl_rng *random, size_t i, size_t index, const layout *plan) {
    enum { PAIRS = (int)START_KINDS * SHIFT_KINDS };
    trial_orbit *orbit = &t->orbit[i];
    if (i > 0 && !draw_one_in(random, plan->run_length)) {
        draw_neighbour(t, random, plan->spread, &orbit->path);
    } else {
        for (int a = 0; a < 3; a++)
            draw_axis(t, random, &orbit->path, a,
                      draw_choice(random, 2) ? (size_t)draw_choice(random, PAIRS) : 0);
    }
    if (i == 0) { /* on an axis with more than one node, where it can be seen */
        int axis = (int)((index + index / PAIRS) % 3);
        while (t->n[axis] == 1) axis = (axis + 1) % 3;
        draw_axis(t, random, &orbit->path, axis, index);
    }
    const double speed =
        plan->velocity * (draw_one_in(random, 4) ? draw_log_uniform(random, 1e-6, 1) : 1);
    for (int a = 0; a < 3; a++) orbit->velocity[a] = speed * draw_uniform(random, -1, 1);
    const double sign = draw_sign(random); /* apart, as compilers order operands differently */
    orbit->charge =
        plan->charge * sign * draw_log_uniform(random, draw_one_in(random, 4) ? 1e-6 : 0.2, 2);
}

/* The number of orbits in a trial. Most trials are small. Some fill a whole batch, or all but its
 * last few places. */
static size_t draw_count(gsl_rng *random, size_t index, size_t most_orbits) {
    enum { FEW = 24, EVERY = 13 };
    if (most_orbits > FEW && index % EVERY == 1)
        return most_orbits - (index % 2 ? 0 : (size_t)draw_choice(random, OC_PADDING + 2));
    if (most_orbits > FEW && index % (2 * (size_t)EVERY) == 2)
        return 1 + (size_t)draw_choice(random, (int)most_orbits);
    return draw_one_in(random, 2)
               ? 1
               : 1 + (size_t)draw_choice(random, most_orbits < FEW ? (int)most_orbits : FEW);
}

/* Draws the fields on the nodes. A changes over a step by as much as itself, or by far less. */
static void draw_fields(trial *t, gsl_rng *random) {
    const double grad_phi = any_scale(random), a = any_scale(random),
                 u = draw_one_in(random, 2) ? grad_phi : any_scale(random);
    const double change = draw_one_in(random, 4) ? draw_log_uniform(random, 1e-12, 1) : 1;
    for (size_t i = 0; i < 3 * node_count(t->n); i++) {
        t->field[FIELD_GRAD_PHI][i] = grad_phi * draw_uniform(random, -1, 1);
        t->field[FIELD_U][i] = u * draw_uniform(random, -1, 1);
        t->field[FIELD_A_OLD][i] = a * draw_uniform(random, -1, 1);
        t->field[FIELD_A_NEW][i] =
            (1 - change) * t->field[FIELD_A_OLD][i] + change * a * draw_uniform(random, -1, 1);
    }
}

/* Draws the mesh. A kernel may have code of its own for an axis of one node, so at every seed each
 * plane and each line gets its turn. Most other lines lie along x, as those of the decks do. */
static void draw_mesh(gsl_rng *random, size_t index, int n[3]) {
    enum { EVERY = 5, PLANES_AND_LINES = 6 };
    n[0] = 2 + draw_choice(random, TRIAL_SMALL_AXIS - 1);
    const bool line = draw_one_in(random, 5);
    for (int a = 1; a < 3; a++) n[a] = line ? 1 : 1 + draw_choice(random, 5);
    if (index % EVERY != 3) return;
    const size_t flat_axes = 1 + index / EVERY % PLANES_AND_LINES; /* a bit for each */
    for (int a = 0; a < 3; a++) n[a] = flat_axes >> a & 1 ? 1 : 2 + draw_choice(random, 5);
}

void trial_generate(trial *out, gsl_rng *random, int degree, size_t index, size_t most_orbits) {
    memset(out, 0, sizeof *out);
    out->degree = degree;
    draw_mesh(random, index, out->n);
    out->count = draw_count(random, index, most_orbits);
    const int run_lengths[] = {1, 8, 100 * OC_BATCH};
    layout plan = {.run_length = run_lengths[draw_choice(random, 3)]};
    plan.spread = draw_one_in(random, 2) ? 0.2 : draw_log_uniform(random, 1e-6, 0.2);
    plan.velocity = any_scale(random);
    plan.charge = any_scale(random);
    for (size_t i = 0; i < out->count; i++) draw_orbit(out, random, i, index, &plan);
    draw_fields(out, random);
}

void trial_of_edges(trial *out, gsl_rng *random, int degree, size_t first, size_t most_orbits) {
    const size_t left = edge_orbit_count(3) - first;
    *out =
        (trial){.degree = degree, .n = {5, 4, 3}, .count = left < most_orbits ? left : most_orbits};
    for (size_t i = 0; i < out->count; i++) {
        edge_setting setting = {.dimensions = 3, .longest = 1};
        trial_orbit *o = &out->orbit[i];
        for (int a = 0; a < 3; a++) {
            setting.knot[a] = knot_at(degree, 1 + draw_choice(random, out->n[a]));
            o->velocity[a] = draw_uniform(random, -1, 1);
        }
        o->path = edge_orbit(&setting, first + i, random);
        o->charge = draw_uniform(random, 0.5, 2);
    }
    draw_fields(out, random);
}

/* The axes take turns, and x has two: one on a line and one on a plane, since a line along x has
 * code of its own. */
void trial_through_faces(trial *out, int degree, size_t index) {
    const int axis = (int)(index % 4 % 3), length = (int)(index / 4) + 1;
    *out = (trial){.degree = degree, .n = {1, index % 4 == 3 ? 2 : 1, 1}, .count = 2};
    out->n[axis] = length;
    for (int up = 0; up <= 1; up++) {
        trial_orbit *o = &out->orbit[up];
        *o = (trial_orbit){.path = {.start = {0.3, 0.2, 0.1}, .shift = {0.1, 0.15, 0.05}},
                           .velocity = {0.8, -0.5, 0.6},
                           .charge = 1 + up};
        o->path.start[axis] = up ? length - 0.7 : 0.3;
        o->path.shift[axis] = up ? 0.9 : -0.9;
    }
    for (size_t f = 0; f < FIELD_COUNT; f++)
        for (size_t i = 0; i < 3 * node_count(out->n); i++)
            out->field[f][i] = (double)((i + 7 * f) * (i + 3) % 1009) / 1009;
}

void trial_oblique(trial *out, int degree) {
    const double knot = knot_at(degree, 2);
    *out = (trial){.degree = degree, .n = {6, 5, 7}, .count = 1};
    out->orbit[0] = (trial_orbit){
        .path = {.start = {knot - 0.13, knot + 0.93, knot - 0.04}, .shift = {1.1, -1.05, 0.99}},
        .velocity = {0.8, -0.5, 0.6},
        .charge = -1};
    /* Signs that alternate from node to node give the spline its largest high derivatives. */
    for (size_t g = 0; g < node_count(out->n); g++) {
        int index[3];
        node_indices(out->n, g, index);
        const double sign = (index[0] + index[1] + index[2]) % 2 ? 1 : -1;
        for (size_t f = 0; f < FIELD_COUNT; f++)
            for (size_t l = 0; l < 3; l++)
                out->field[f][3 * g + l] =
                    0.6 * (f % 2 ? sign : -sign) + 0.4 * sin((double)(1 + g * g + 5 * l + 17 * f));
    }
}

oc_node_fields trial_fields(const trial *input) {
    return (oc_node_fields){.grad_phi = input->field[FIELD_GRAD_PHI],
                            .a_old = input->field[FIELD_A_OLD],
                            .a_new = input->field[FIELD_A_NEW],
                            .u = input->field[FIELD_U]};
}

double trial_field_size(const trial *input, field_name name) {
    double size = 0;
    for (size_t i = 0; i < 3 * node_count(input->n); i++)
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

double knot_margin(const trial *input, const oc_orbit *path, int axis) {
    return DBL_EPSILON * (fabs(path->start[axis]) + input->n[axis]);
}

double gradient_conditioning(const trial *input, const oc_orbit *path, int axis) {
    const double start = path->start[axis], end = start + path->shift[axis];
    const double margin = 4 * DBL_EPSILON * orbit_reach(path) + knot_margin(input, path, axis);
    const bool meets_knot = floor(fmin(start, end) - margin) != floor(fmax(start, end) + margin);
    if (input->degree > 1 || path->shift[axis] == 0 || !meets_knot) return 1;
    return 1 + 1 / fmax(fabs(path->shift[axis]), DBL_EPSILON);
}

bool rests_on_kink(const trial *input, const oc_orbit *path, int axis) {
    return input->degree == 1 && path->shift[axis] == 0 &&
           fabs(remainder(path->start[axis], 1)) <= knot_margin(input, path, axis);
}

double length_1(const double vector[3]) {
    return fabs(vector[0]) + fabs(vector[1]) + fabs(vector[2]);
}
