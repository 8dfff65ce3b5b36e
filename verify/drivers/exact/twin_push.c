#include "drivers/exact/twins.h"

#include "harness/orbits/probe.h"
#include "oracles/nodes.h"
#include "seam/tables.h"

#include <string.h>

enum { COLUMNS = 11 };

/* A trial's orbits as particles. It points into itself, so it must stay where it is made. */
typedef struct {
    double column[COLUMNS][OC_BATCH_ROOM];
    uint32_t cell[OC_BATCH_ROOM];
    oc_particles particles;
    oc_block block;
    oc_tally tally;
} pushed;

/* A test value of size 1 at most. The values have no pattern that a wrong lane or axis could
 * match. */
static double rough(size_t i, size_t kind) {
    return remainder(sqrt(2) * (double)((i + 3) * (kind + 5) * (i + kind + 1)), 2);
}

/* Makes particles of a trial's orbits. Their starts and shifts are the trial's to the last bit, as
 * dt over each spacing is a power of two. All else is of order 1, since the symmetry driver covers
 * other units. */
static void load(pushed *out, const trial *input, const oc_scheme *scheme, double per_c2) {
    double(*column)[OC_BATCH_ROOM] = out->column;
    oc_particles *p = &out->particles;
    oc_block *block = &out->block;
    memset(out, 0, sizeof *out);
    *p = (oc_particles){.count = input->count,
                        .x = {column[0], column[1], column[2]},
                        .v = {column[3], column[4], column[5]},
                        .vbar = {column[6], column[7], column[8]},
                        .q = column[9],
                        .m = column[10],
                        .cell = out->cell};
    *block = (oc_block){
        .particles = p, .scheme = scheme, .dt = 0.5, .per_spacing = {4, 1, 8}, .per_c2 = per_c2};
    block->orbits = (oc_orbits){.count = input->count,
                                .start = {p->x[0], p->x[1], p->x[2]},
                                .shift = {block->shift[0], block->shift[1], block->shift[2]},
                                .velocity = {p->vbar[0], p->vbar[1], p->vbar[2]},
                                .charge = p->q,
                                .cell = p->cell};
    for (size_t i = 0; i < input->count + OC_PADDING; i++) p->m[i] = 1;
    oc_gathered *g = &block->gathered;
    for (size_t i = 0; i < input->count; i++) {
        p->q[i] = rough(i, 0);
        p->m[i] = 1.5 + rough(i, 1);
        for (size_t a = 0; a < 3; a++) {
            double *const values[] = {p->v[a],     g->grad_phi[a], g->d_velocity[a], g->a_start[a],
                                      g->a_end[a], g->u[a],        g->d_shift[a]};
            for (size_t k = 0; k < COUNT_OF(values); k++) values[k][i] = rough(i, 2 + 3 * k + a);
            p->x[a][i] = input->orbit[i].path.start[a];
            p->vbar[a][i] = input->orbit[i].path.shift[a] / (block->dt * block->per_spacing[a]);
        }
        oc_particles_locate(p, scheme, i);
    }
}

/* Whether some particle has moved onto a knot. Such a move may or may not count as a crossing. */
static bool some_end_is_on_knot(const pushed *done, int degree) {
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; i < done->particles.count; i++)
            if (done->block.shift[a][i] != 0 &&
                remainder(done->particles.x[a][i] - knot_at(degree, 0), 1) == 0)
                return true;
    return false;
}

static void compare_particles(const pushed *expected, const pushed *actual, const char *loop,
                              finding *worst) {
    static const char *const names[COLUMNS] = {"x",      "y",      "z",      "vx", "vy", "vz",
                                               "vbar x", "vbar y", "vbar z", "q",  "m"};
    for (size_t i = 0; i < expected->particles.count; i++) {
        for (size_t c = 0; c < COLUMNS; c++)
            finding_compare(worst, expected->column[c][i], actual->column[c][i],
                            1 + fabs(expected->column[c][i]), "%s of particle %zu after %s",
                            names[c], i, loop);
        for (int a = 0; a < 3; a++)
            finding_compare(worst, expected->block.shift[a][i], actual->block.shift[a][i],
                            fabs(expected->block.shift[a][i]) + DBL_MIN,
                            "the shift along %c of particle %zu after %s", "xyz"[a], i, loop);
        finding_compare(worst, expected->cell[i], actual->cell[i], 1,
                        "the cell number of particle %zu after %s", i, loop);
    }
}

static void compare_tallies(const pushed *twin, const pushed *own, const char *loop,
                            finding *worst) {
    const oc_tally *expected = &twin->tally, *actual = &own->tally;
    const double terms = (double)twin->particles.count * (1 + expected->longest_shift);
    for (int s = 0; s < OC_SUM_COUNT; s++)
        finding_compare(worst, oc_sum_value(expected->sum[s]), oc_sum_value(actual->sum[s]),
                        terms + fabs(oc_sum_value(expected->sum[s])),
                        "sum number %d of oc_sum_name after %s", s, loop);
    finding_compare(worst, expected->longest_shift, actual->longest_shift,
                    expected->longest_shift + DBL_MIN, "the longest shift after %s", loop);
    finding_compare(worst, expected->chain_max_norm, actual->chain_max_norm, 1,
                    "the largest chain residual after %s", loop);
    /* Wrong physics spoils the counts too, and is what the reader needs to see. */
    if (worst->error > ROUNDOFF_LIMIT || some_end_is_on_knot(twin, twin->block.scheme->degree))
        return;
    finding_compare(worst, (double)expected->crossings, (double)actual->crossings, 1,
                    "the crossings");
    finding_compare(worst, (double)expected->crossing_particles, (double)actual->crossing_particles,
                    1, "the particles that cross");
    finding_compare(worst, (double)expected->most_crossings, (double)actual->most_crossings, 1,
                    "the most crossings of an orbit");
}

static void compare(const pushed both[2], const char *loop, finding *worst) {
    compare_particles(&both[0], &both[1], loop, worst);
    compare_tallies(&both[0], &both[1], loop, worst);
}

void twins_compare_push(const oc_kernel *kernel, const trial *input, finding *worst) {
    static pushed both[2]; /* too large for a small stack */
    const oc_push_loops *const loops[2] = {twin_of(kernel)->push, kernel->push};
    const oc_scheme scheme = probe_exact(kernel, input).scheme;
    for (int relativistic = 0; relativistic <= 1; relativistic++) {
        for (int k = 0; k < 2; k++) {
            load(&both[k], input, &scheme, relativistic ? 0.7 : 0);
            loops[k]->form_orbits(&both[k].block, &both[k].tally);
        }
        compare(both, "form_orbits", worst);
        for (int k = 0; k < 2; k++) loops[k]->push(&both[k].block, &both[k].tally);
        compare(both, relativistic ? "a relativistic push" : "push", worst);
        for (int k = 0; k < 2; k++) loops[k]->accept(&both[k].block, &both[k].tally);
        compare(both, relativistic ? "a relativistic accept" : "accept", worst);
    }
}
