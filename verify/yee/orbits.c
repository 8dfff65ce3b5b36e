#include "yee/orbits.h"

#include "harness/checks/draw.h"
#include "harness/orbits/edges.h"
#include "harness/orbits/trial_file.h"
#include "io/number.h"
#include "oracles/limits.h"
#include "oracles/nodes.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { MARGIN = 3, LONGEST_TRIED = 3, FAR_CELL = 33 };

static bool is_single(const yee_kernel *kernel) {
    return kernel->epsilon > 2 * DBL_EPSILON;
}

static double rounded(const yee_kernel *kernel, double x) {
    return is_single(kernel) ? (float)x : x;
}

static double one_ulp_on(const yee_kernel *kernel, double x, double direction) {
    return is_single(kernel) ? nextafterf((float)x, (float)(x + direction))
                             : nextafter(x, x + direction);
}

/* Draws a position on or beside a knot. That may be a whole or a half number, since a staggered
 * spline has its knots between those of the other. */
static double draw_edge(const yee_kernel *kernel, gsl_rng *random, double near) {
    const double knot = round(2 * near) / 2;
    switch (draw_choice(random, 4)) {
    case 0: return one_ulp_on(kernel, knot, draw_sign(random));
    case 1: return knot + draw_sign(random) * draw_log_uniform(random, kernel->epsilon, 0.1);
    default: return knot;
    }
}

static double draw_awkward_shift(const yee_kernel *kernel, gsl_rng *random, double start,
                                 double generic, double longest) {
    const double to_edge = draw_edge(kernel, random, start + generic) - start;
    switch (draw_choice(random, 8)) {
    case 0:
    case 1: return draw_sign(random) * 0;
    case 2: return draw_sign(random) * draw_log_uniform(random, kernel->epsilon / 16, longest);
    case 3: return draw_sign(random) * longest;
    case 4:
    case 5: return fabs(to_edge) <= longest ? to_edge : generic;
    default: return generic;
    }
}

static void set_axis(const yee_kernel *kernel, yee_orbit *o, int a, double start, double shift) {
    o->start[a] = rounded(kernel, start);
    o->shift[a] = is_single(kernel) ? rounded(kernel, o->start[a] + shift) - o->start[a] : shift;
}

/* The longest shift to draw, up to `most`. It is far enough below the kernel's limit that no
 * rounding of the end reaches that. */
static double longest_below(const yee_kernel *kernel, double most) {
    return fmin(kernel->longest_shift, most) * (1 - 0x1p-9);
}

/* Draws the shifts out of the plane and the charge, and gives the orbit its block. */
static void complete(const yee_kernel *kernel, gsl_rng *random, bool awkward, yee_orbit *o) {
    for (int a = o->dimensions; a < 3; a++)
        o->shift[a] = awkward && draw_one_in(random, 8)
                          ? 0
                          : rounded(kernel, longest_below(kernel, 1) * draw_uniform(random, -1, 1));
    /* Few digits, so that its multiples stay exact. */
    const double sign = draw_sign(random), digits = 256 + draw_choice(random, 256);
    o->charge = sign * ldexp(digits, draw_choice(random, 41) - 28);
    if (!is_single(kernel)) o->charge *= draw_uniform(random, 1, 2);
    yee_orbit_fit(kernel, o);
}

yee_orbit yee_orbit_draw(const yee_kernel *kernel, gsl_rng *random, int degree, size_t index) {
    const double longest = longest_below(kernel, index % 3 == 2 ? LONGEST_TRIED : 1);
    const bool awkward = index % 4;
    yee_orbit o = {.degree = degree, .dimensions = kernel->dimensions};
    const int far_axis = index % 16 == 7 ? draw_choice(random, o.dimensions) : -1;
    for (int a = 0; a < o.dimensions; a++) {
        const double cell = a == far_axis ? (double)FAR_CELL : degree + MARGIN + 2 + ceil(longest);
        double start = cell + draw_uniform(random, -0.25, 0.75),
               shift = draw_uniform(random, -longest, longest);
        if (awkward && draw_one_in(random, 2)) start = draw_edge(kernel, random, start);
        if (awkward) shift = draw_awkward_shift(kernel, random, start, shift, longest);
        if (index % 8 == 4) shift /= 4; /* so that some stay in their cell */
        set_axis(kernel, &o, a, start, shift);
    }
    complete(kernel, random, awkward, &o);
    return o;
}

static yee_orbit draw_combination(const yee_kernel *kernel, gsl_rng *random, int degree,
                                  size_t index) {
    const double knot = knot_at(degree, degree + MARGIN + 3);
    const edge_setting setting = {.dimensions = kernel->dimensions,
                                  .knot = {knot, knot, knot},
                                  .longest = longest_below(kernel, 1),
                                  .single = is_single(kernel)};
    const oc_orbit path = edge_orbit(&setting, index, random);
    yee_orbit o = {.degree = degree, .dimensions = kernel->dimensions};
    memcpy(o.start, path.start, sizeof o.start);
    memcpy(o.shift, path.shift, sizeof o.shift);
    complete(kernel, random, false, &o);
    return o;
}

yee_orbits yee_orbits_create(size_t drawn) {
    return (yee_orbits){.list = calloc(drawn + edge_orbit_count(3), sizeof(yee_orbit)),
                        .drawn = drawn,
                        .count = drawn};
}

void yee_orbits_draw(const yee_kernel *kernel, gsl_rng *random, int degree, yee_orbits *out) {
    for (size_t i = 0; i < out->drawn; i++)
        out->list[i] = yee_orbit_draw(kernel, random, degree, i);
    const size_t all = edge_orbit_count(kernel->dimensions),
                 taken = out->drawn >= YEE_USUAL_TRIALS || out->drawn >= all ? all : out->drawn;
    const size_t first = (size_t)draw_choice(random, (int)all);
    for (size_t i = 0; i < taken; i++)
        out->list[out->drawn + i] =
            draw_combination(kernel, random, degree, (first + i * all / taken) % all);
    out->count = out->drawn + taken;
}

void yee_orbit_move_into(const yee_kernel *kernel, yee_orbit *o, int a, double lower_face) {
    set_axis(kernel, o, a, o->start[a] - floor(o->start[a] - lower_face), o->shift[a]);
    if (o->start[a] >= lower_face + 1) set_axis(kernel, o, a, lower_face, o->shift[a]);
}

int yee_lowest_safe_cell(int degree) {
    return degree + MARGIN + LONGEST_TRIED + 1;
}

bool yee_orbit_fit(const yee_kernel *kernel, yee_orbit *o) {
    bool fits = rounded(kernel, o->charge) == o->charge;
    for (int a = 0; a < 3; a++) {
        const double start = o->start[a], end = start + o->shift[a];
        fits =
            fits && rounded(kernel, start) == start && rounded(kernel, o->shift[a]) == o->shift[a];
        o->n[a] = 1;
        if (a >= o->dimensions) {
            fits = fits && start == 0;
            continue;
        }
        o->n[a] = (int)ceil(fmax(start, end)) + o->degree + MARGIN + 2;
        while ((a > 0 && o->n[a] == o->n[0]) || (a > 1 && o->n[a] == o->n[1])) o->n[a]++;
        fits = fits && fmin(start, end) >= o->degree + MARGIN && o->n[a] <= YEE_MAX_AXIS &&
               fabs(o->shift[a]) < kernel->longest_shift && rounded(kernel, end) == end;
    }
    return fits;
}

bool yee_orbit_meets_knot(const yee_kernel *kernel, const yee_orbit *o, double fraction) {
    for (int a = 0; a < o->dimensions; a++) {
        const double x = o->start[a] + fraction * o->shift[a];
        if (fabs(remainder(x - knot_at(o->degree, 0), 1)) <= 8 * kernel->epsilon * o->n[a])
            return true;
    }
    return false;
}

bool yee_orbit_stays_in_cell(const yee_orbit *o) {
    for (int a = 0; a < o->dimensions; a++)
        if (knot_cell(o->degree, o->start[a]) != knot_cell(o->degree, o->start[a] + o->shift[a]))
            return false;
    return true;
}

double yee_orbit_longest(const yee_orbit *o) {
    double longest = 0;
    for (int a = 0; a < o->dimensions; a++) longest = fmax(longest, fabs(o->shift[a]));
    return longest;
}

/* A rounding of x moves a cut by that over |d|, as a fraction of the step. A piece's weights are a
 * trapezoid rule on splines whose curvature is 2 at most. So for each fraction that its end moves,
 * its current changes by up to |q d| D^2 / 2, where D is the piece's length along all axes
 * together. */
double yee_orbit_cut_sensitivity(const yee_kernel *kernel, const yee_orbit *o) {
    const double uncertainty = ROUNDOFF_LIMIT / 2 * DBL_EPSILON * yee_orbit_rounding(kernel, o);
    double length = 0, fastest = 0, moves = 0;
    for (int a = 0; a < 3; a++) fastest = fmax(fastest, fabs(o->shift[a]));
    for (int a = 0; a < o->dimensions; a++) {
        const double d = fabs(o->shift[a]), middle = o->start[a] + o->shift[a] / 2;
        length += fmin(1, d);
        if (d > 0 && fabs(remainder(middle - knot_at(o->degree, 0), 1)) <= d / 2 + uncertainty)
            moves += 1 / fmax(d, uncertainty);
    }
    return o->degree > 1 ? fastest * length * length / 4 * moves : 0;
}

double yee_orbit_rounding(const yee_kernel *kernel, const yee_orbit *o) {
    double reach = 0;
    for (int a = 0; a < 3; a++) reach = fmax(reach, fabs(o->start[a]) + fabs(o->shift[a]));
    return (1 + reach) * yee_precision(kernel);
}

double yee_precision(const yee_kernel *kernel) {
    return kernel->epsilon / DBL_EPSILON;
}

void yee_orbit_to_trial(const yee_orbit *orbit, trial *out) {
    out->degree = orbit->degree;
    out->n[0] = out->n[1] = out->n[2] = 0;
    out->count = 1;
    out->orbit[0] = (trial_orbit){.charge = orbit->charge};
    memcpy(out->orbit[0].path.start, orbit->start, sizeof orbit->start);
    memcpy(out->orbit[0].path.shift, orbit->shift, sizeof orbit->shift);
    memcpy(out->orbit[0].velocity, orbit->shift, sizeof orbit->shift);
}

yee_orbit yee_orbit_from_trial(const yee_kernel *kernel, const trial *input) {
    yee_orbit o = {.degree = input->degree,
                   .dimensions = kernel->dimensions,
                   .charge = input->orbit[0].charge};
    memcpy(o.start, input->orbit[0].path.start, sizeof o.start);
    memcpy(o.shift, input->orbit[0].path.shift, sizeof o.shift);
    return o;
}

fixed_string yee_orbit_describe(const yee_orbit *o) {
    fixed_string text = {""};
    orbit_describe(o->degree, o->n,
                   &(oc_orbit){.start = {o->start[0], o->start[1], o->start[2]},
                               .shift = {o->shift[0], o->shift[1], o->shift[2]}},
                   text.text, sizeof text.text);
    APPEND(text.text, ", charge %s", number_format(o->charge).text);
    return text;
}
