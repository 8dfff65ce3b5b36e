#include "yee/batches.h"

#include "harness/checks/draw.h"
#include "harness/processes/abnormal_end.h"
#include "oracles/nodes.h"
#include "yee/gathering.h"
#include "yee/orbits.h"

#include <string.h>

/* Where the particles of a batch lie. Codes sort their particles by the node below them, or by the
 * nearest node. */
static const struct {
    const char *name;
    double lower_face;
    int cells;
} layouts[] = {{.name = "in one cell", .lower_face = 0, .cells = 1},
               {.name = "around one node", .lower_face = 0.5, .cells = 1},
               {.name = "scattered", .lower_face = 0, .cells = 6}};

/* Whether an orbit may be in a batch. Two sound routines may differ where a scheme is sensitive to
 * rounding, and an unknown scheme may be so at any knot. */
static bool suits(const yee_examiner *e, const yee_orbit *o) {
    const yee_kernel *kernel = e->kernel;
    if (e->scheme == YEE_SCHEMES || (kernel->dimensions < 3 && !e->has_rule))
        return !yee_orbit_meets_knot(kernel, o, 0) && !yee_orbit_meets_knot(kernel, o, 1) &&
               yee_is_well_conditioned(kernel, YEE_SPLIT_ESIRKEPOV, o);
    return yee_is_well_conditioned(kernel, e->scheme, o) &&
           (!e->has_rule || yee_is_well_conditioned(kernel, yee_scheme_of_legs(e->rule.legs), o));
}

/* Draws the orbits of a batch. Their charges are of one size, so that none hides another's
 * error. */
static void draw_batch(const yee_examiner *e, int degree, size_t layout, gsl_rng *random,
                       yee_orbit batch[YEE_MOST_IN_BATCH]) {
    yee_orbit hull = {.degree = degree, .dimensions = e->kernel->dimensions, .charge = 1};
    for (size_t p = 0, index = 0; p < YEE_MOST_IN_BATCH; index++) {
        yee_orbit *o = &batch[p];
        *o = yee_orbit_draw(e->kernel, random, degree, index);
        o->charge = draw_sign(random) * (256 + draw_choice(random, 256)) / 512;
        for (int a = 0; a < o->dimensions; a++) {
            const int cell =
                yee_lowest_safe_cell(degree) + a + draw_choice(random, layouts[layout].cells);
            yee_orbit_move_into(e->kernel, o, a, cell + layouts[layout].lower_face);
            hull.start[a] = fmax(hull.start[a], ceil(o->start[a] + fabs(o->shift[a])));
        }
        p += yee_orbit_fit(e->kernel, o) && suits(e, o);
    }
    yee_orbit_fit(e->kernel, &hull);
    for (size_t p = 0; p < YEE_MOST_IN_BATCH; p++) memcpy(batch[p].n, hull.n, sizeof hull.n);
}

/* Whether a batch of this size is tried. The sizes cover every remainder of a vector's length, and
 * the ends of the usual buffers. */
static bool is_tried(size_t count) {
    return count <= 40 || (count + 1) % 64 <= 2 || count == YEE_MOST_IN_BATCH;
}

/* Compares the deposit of `count` orbits at once with room->expected. That holds a rough field plus
 * their single deposits, whose errors add up at random. */
static finding compare_batch(const yee_examiner *e, const yee_orbit *batch, size_t count) {
    const size_t values = 3 * yee_nodes(batch);
    const double *expected = e->room->expected;
    double *actual = e->room->other;
    yee_rough_field(values, 0, actual);
    e->kernel->deposit_batch(e->kernel, batch, count, actual);
    size_t worst = 0;
    for (size_t i = 0; i < values && !isnan(actual[worst]); i++)
        if (!(fabs(actual[i] - expected[i]) <= fabs(actual[worst] - expected[worst]))) worst = i;
    int at[3];
    finding found = {0};
    node_indices(batch->n, worst / 3, at);
    finding_compare(&found, expected[worst], actual[worst],
                    sqrt((double)count) * yee_orbit_rounding(e->kernel, batch),
                    "J%c at (%d, %d, %d), in an array that did not start at zero", "xyz"[worst % 3],
                    at[0], at[1], at[2]);
    return found;
}

static void add_single(const yee_examiner *e, const yee_orbit *o) {
    const size_t values = 3 * yee_nodes(o);
    double *single = memset(e->room->current, 0, values * sizeof(double));
    e->kernel->deposit(e->kernel, o, single);
    for (size_t i = 0; i < values; i++) e->room->expected[i] += single[i];
}

finding yee_check_batches(const yee_examiner *e, driver_run *run, gsl_rng *random,
                          fixed_string *input) {
    yee_orbit batch[YEE_MOST_IN_BATCH];
    finding worst = {0};
    for (size_t layout = 0; layout < COUNT_OF(layouts); layout++) {
        draw_batch(e, run->degree, layout, random, batch);
        yee_rough_field(3 * yee_nodes(batch), 0, e->room->expected);
        for (size_t count = 1; count <= YEE_MOST_IN_BATCH && worst.error <= ROUNDOFF_LIMIT;
             count++) {
            abnormal_ends_begin_catching();
            add_single(e, &batch[count - 1]);
            finding found = is_tried(count) ? compare_batch(e, batch, count) : (finding){0};
            const finding again = yee_fails(&found) ? compare_batch(e, batch, count) : found;
            const fixed_string misbehaviour = abnormal_ends_stop_catching();
            if (*misbehaviour.text)
                found = finding_of_failure(misbehaviour.text);
            else
                search_note_if_unrepeatable(run->results, &found, &again);
            if (!finding_is_worse(found.error, &worst)) continue;
            worst = found;
            *input = formatted("a batch of %zu, %s, whose last has %s", count, layouts[layout].name,
                               yee_orbit_describe(&batch[count - 1]).text);
        }
    }
    return worst;
}
