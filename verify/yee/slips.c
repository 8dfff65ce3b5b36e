#include "yee/slips.h"

#include "oracles/nodes.h"
#include "yee/naming.h"
#include "yee/orbits.h"

#include <stdlib.h>
#include <string.h>

typedef enum { C_ORDER, FIRST_INDEX_FASTEST, FORTRAN_BY_COMPONENT, C_BY_COMPONENT } array_order;

/* What is done to undo one slip. All zero changes nothing. */
typedef struct {
    const char *cure;
    double by_cells, by_shifts; /* moves the position that the kernel is given */
    int index; /* the kernel's less ours, along the axes on which a value is staggered */
    array_order order;
    int component[3]; /* the kernel's less ours */
    int degree;       /* of the kernel's spline, less the degree that it is given */
    double factor[3]; /* that the current has, or 0 */
} slip;

static const slip slips[] = {
    {.cure = "if its index is taken one lower along each component: index i lies at i + 1/2, not i "
             "- 1/2",
     .index = 1},
    {.cure = "if its index is taken one higher along each component: index i lies at i + 1/2",
     .index = -1},
    {.cure =
         "if the position is given half a cell higher: the routine has its nodes at cell centres",
     .by_cells = 0.5},
    {.cure = "if the position is given half a cell lower: node i lies at i, not at a cell's centre",
     .by_cells = -0.5},
    {.cure = "if the position is given one cell higher: indices start at 0", .by_cells = 1},
    {.cure = "if the position is given one cell lower: indices start at 0", .by_cells = -1},
    {.cure = "if the array is read in Fortran's index order; the header has z fastest",
     .order = FIRST_INDEX_FASTEST},
    {.cure = "if the array is read in Fortran's index order, one whole component after another",
     .order = FORTRAN_BY_COMPONENT},
    {.cure = "if the array is read one whole component after another; the header interleaves them",
     .order = C_BY_COMPONENT},
    {.cure = "if components x and y are swapped", .component = {1, -1, 0}},
    {.cure = "if components x and z are swapped", .component = {2, 0, -2}},
    {.cure = "if components y and z are swapped", .component = {0, 1, -1}},
    {.cure = "if components x, y and z are swapped in a circle, to be read from y, z and x",
     .component = {1, 1, -2}},
    {.cure = "if components x, y and z are swapped in a circle, to be read from z, x and y",
     .component = {2, -1, -1}},
    {.cure = "if the routine is given the end of the orbit, and not its start", .by_shifts = 1},
    {.cure = "if the routine is given the start of the orbit, and not its end", .by_shifts = -1},
    {.cure = "if the routine is given the midpoint of the orbit, and not its start",
     .by_shifts = 0.5},
    {.cure = "if the routine is given the start of the orbit, and not its midpoint",
     .by_shifts = -0.5},
    {.cure = "if its spline is taken to be one degree higher than it was asked for", .degree = 1},
    {.cure = "if its spline is taken to be one degree lower than it was asked for", .degree = -1}};

typedef enum { DEPOSIT, GATHER, INTERPOLATE, FUNCTIONS } function;

/* The kernel with one slip undone in each function. */
typedef struct {
    yee_kernel kernel; /* first, so that its functions can find the rest */
    const yee_kernel *given;
    slip undone[FUNCTIONS];
    yee_field *spare; /* two */
} mended;

/* Where the kernel keeps our value i. */
static size_t place_of(const slip *s, const yee_orbit *o, size_t i, bool is_b) {
    const int l = (int)(i % 3);
    const size_t theirs = (size_t)l + (size_t)s->component[l];
    int g[3];
    node_indices(o->n, i / 3, g);
    for (int a = 0; a < 3; a++) g[a] += (a == l) != is_b ? s->index : 0;
    const bool reversed = s->order == FIRST_INDEX_FASTEST || s->order == FORTRAN_BY_COMPONENT;
    const size_t node = reversed
                            ? node_index((const int[]){o->n[2], o->n[1], o->n[0]}, g[2], g[1], g[0])
                            : node_index(o->n, g[0], g[1], g[2]);
    return s->order >= FORTRAN_BY_COMPONENT ? theirs * yee_nodes(o) + node : 3 * node + theirs;
}

static const double *as_theirs(const slip *s, const yee_orbit *o, const double *ours, bool is_b,
                               double *theirs) {
    for (size_t i = 0; i < 3 * yee_nodes(o); i++) theirs[place_of(s, o, i, is_b)] = ours[i];
    return theirs;
}

static yee_orbit as_given(const slip *s, const yee_orbit *orbit) {
    yee_orbit o = *orbit;
    o.degree -= s->degree;
    for (int a = 0; a < o.dimensions; a++) o.start[a] += s->by_cells + s->by_shifts * o.shift[a];
    return o;
}

static void deposit(const yee_kernel *self, const yee_orbit *orbit, double *current) {
    const mended *m = (const mended *)self;
    const slip *s = &m->undone[DEPOSIT];
    const yee_orbit o = as_given(s, orbit);
    double *theirs = memset(m->spare[0], 0, 3 * yee_nodes(&o) * sizeof(double));
    m->given->deposit(m->given, &o, theirs);
    for (size_t i = 0; i < 3 * yee_nodes(&o); i++)
        current[i] +=
            theirs[place_of(s, &o, i, false)] / (s->factor[0] != 0 ? s->factor[i % 3] : 1);
}

static void gather(const yee_kernel *self, const yee_orbit *orbit, const double *field,
                   double mean[3]) {
    const mended *m = (const mended *)self;
    const slip *s = &m->undone[GATHER];
    const yee_orbit o = as_given(s, orbit);
    m->given->gather(m->given, &o, as_theirs(s, &o, field, false, m->spare[0]), mean);
}

static void interpolate(const yee_kernel *self, const yee_orbit *orbit, const double *e,
                        const double *b, double at[6]) {
    const mended *m = (const mended *)self;
    const slip *s = &m->undone[INTERPOLATE];
    const yee_orbit o = as_given(s, orbit);
    m->given->interpolate(m->given, &o, as_theirs(s, &o, e, false, m->spare[0]),
                          as_theirs(s, &o, b, true, m->spare[1]), at);
}

/* Whether all the wanted properties hold on all orbits. */
static bool all_hold(const yee_examiner *e, yee_orbits orbits, unsigned wanted) {
    for (const yee_orbit *o = orbits.list; o < orbits.list + orbits.count; o++) {
        finding found[MAX_FINDINGS];
        yee_examine(e, o, wanted, found);
        for (size_t p = 0; p < MAX_FINDINGS; p++)
            if (yee_fails(&found[p])) return false;
    }
    return true;
}

/* Whether function f is right as `m` now stands. Adding to the array is left to the driver. */
static bool is_right(const yee_examiner *given, const mended *m, function f, yee_orbits orbits) {
    enum { MOST_TRIED = 32 };
    const unsigned wanted[FUNCTIONS] = {
        (1U << YEE_ADDS) - 1, 1U << YEE_CONSTANT | 1U << YEE_ADJOINT, 1U << YEE_INTERPOLATES};
    yee_examiner e = {.kernel = &m->kernel, .room = given->room, .scheme = YEE_SCHEMES};
    yee_orbit tried[MOST_TRIED] = {{0}};
    const size_t count = orbits.drawn < MOST_TRIED ? orbits.drawn : MOST_TRIED;
    const yee_orbits few = {.list = tried, .drawn = count, .count = count};
    for (size_t i = 0; i < few.count; i++) {
        tried[i] = orbits.list[i];
        tried[i].degree += m->undone[f].degree;
    }
    if (tried[0].degree < 1 || !all_hold(&e, few, wanted[f])) return false;
    if (f != DEPOSIT) return true;
    yee_find_scheme(&e, few);
    return all_hold(&e, few, 1U << YEE_MATCHES | 1U << YEE_FOLLOWS_RULE);
}

/* Measures the factor by which each component of the current is off. `o` is the first orbit, which
 * has a shift along each axis. */
static slip measure_factors(const yee_examiner *e, const yee_orbit *o, fixed_string *cure) {
    finding ignored[MAX_FINDINGS];
    slip s = {.cure = cure->text};
    yee_examine(e, o, 0, ignored);
    for (size_t i = 0; i < 3 * yee_nodes(o); i++)
        s.factor[i % 3] += e->room->current[i] / (o->charge * o->shift[i % 3]);
    const fixed_string each[3] = {formatted("%.4g", s.factor[0]), formatted("%.4g", s.factor[1]),
                                  formatted("%.4g", s.factor[2])};
    if (strcmp(each[0].text, each[1].text) != 0 || strcmp(each[0].text, each[2].text) != 0)
        *cure = formatted("if its components are divided by the constant factors %s, %s and %s",
                          each[0].text, each[1].text, each[2].text);
    else if (!strcmp(each[0].text, "-1"))
        *cure = formatted("if its sign is changed");
    else
        *cure = formatted("if it is divided by the constant factor %.*g",
                          e->kernel->epsilon > 1e-10 ? 4 : 10, s.factor[0]);
    return s;
}

static bool mend(const yee_examiner *e, mended *m, function f, yee_orbits orbits,
                 fixed_string *cure) {
    for (size_t i = 0; i < COUNT_OF(slips) + (f == DEPOSIT); i++) {
        m->undone[f] = i < COUNT_OF(slips) ? slips[i] : measure_factors(e, orbits.list, cure);
        if (is_right(e, m, f, orbits)) return true;
    }
    return false;
}

static bool is_undeclared_direct(const yee_examiner *e, yee_orbits orbits) {
    return e->kernel->declared == YEE_SCHEMES &&
           (e->scheme == YEE_DIRECT || e->scheme == YEE_DIRECT_LOWER) &&
           all_hold(e, orbits, 1U << YEE_MATCHES);
}

fixed_string yee_find_slip(const yee_examiner *e, yee_orbits orbits) {
    static const char *const names[FUNCTIONS] = {"the current", "the gather", "the interpolation"};
    if (is_undeclared_direct(e, orbits))
        return formatted("the current is that of the direct scheme, which does not conserve "
                         "charge; if that is meant, declare the scheme \"direct\"");
    mended m = {.kernel = *e->kernel, .given = e->kernel, .spare = malloc(2 * sizeof(yee_field))};
    fixed_string text = {""}, cure;
    m.kernel.deposit = deposit;
    m.kernel.deposit_charge = NULL;
    m.kernel.deposit_batch = NULL;
    m.kernel.gather = e->kernel->gather ? gather : NULL;
    m.kernel.interpolate = e->kernel->interpolate ? interpolate : NULL;
    for (function f = DEPOSIT; m.spare && f < FUNCTIONS && m.undone[DEPOSIT].degree == 0; f++) {
        if (is_right(e, &m, f, orbits)) continue;
        if (!mend(e, &m, f, orbits, &cure)) break;
        APPEND(text.text, "%s%s is right %s", *text.text ? "; and " : "", names[f],
               m.undone[f].cure);
    }
    free(m.spare);
    return text;
}
