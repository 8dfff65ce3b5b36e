#include "base/error.h"
#include "base/parallel.h"
#include "geometry/mesh.h"
#include "step/state.h"

#include <float.h>
#include <string.h>
#include <time.h>

double oc_clock(const oc_solver *solver) {
    struct timespec now = {0};
    if (solver->settings.profile) clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* A power of two, so that usual thread counts share evenly. Each chunk has enough particles to
 * be worth a thread and, beyond the first four, to be worth adding up another mesh. */
size_t oc_chunk_count(const oc_mesh *mesh, size_t particles) {
    size_t count = 1;
    while (count < OC_MAX_CHUNKS && particles / count >= 8 * (size_t)OC_BATCH &&
           (count < 4 || particles / count >= 8 * oc_node_count(mesh->n)))
        count *= 2;
    return count;
}

static void open_block(oc_block *block, size_t first) {
    const oc_particles *p = block->particles;
    block->first = first;
    block->orbits.count = p->count - first < OC_BATCH ? p->count - first : OC_BATCH;
    block->orbits.charge = p->q + first;
    for (int a = 0; a < 3; a++) {
        block->orbits.start[a] = p->x[a] + first;
        block->orbits.shift[a] = block->shift[a];
        block->orbits.velocity[a] = p->vbar[a] + first;
    }
}

void oc_gather_block(const oc_solver *solver, oc_block *block, bool chain, oc_tally *tally) {
    const oc_fields *f = solver->fields;
    const oc_kernel *kernel = solver->settings.kernel;
    const oc_node_fields fields = {f->grad_phi, f->a_old, f->a_new, chain ? f->u : NULL};
    oc_gathered *g = &block->gathered;
    const double start = oc_clock(solver);
    kernel->gather(kernel, &solver->scheme, &block->orbits, &fields, g);
    for (size_t i = block->orbits.count; i % OC_PADDING; i++)
        for (int a = 0; a < 3; a++)
            g->grad_phi[a][i] = g->d_velocity[a][i] = g->a_start[a][i] = g->a_end[a][i] =
                g->u[a][i] = g->d_shift[a][i] = 0;
    tally->seconds[OC_PHASE_GATHER] += oc_clock(solver) - start;
}

static void deposit_block(const oc_solver *solver, const oc_block *block, oc_chunk *chunk) {
    const oc_kernel *kernel = solver->settings.kernel;
    const double start = oc_clock(solver);
    kernel->deposit(kernel, &solver->scheme, &block->orbits, chunk->current);
    chunk->tally.seconds[OC_PHASE_DEPOSIT] += oc_clock(solver) - start;
}

typedef enum { NO_DEPOSIT, DEPOSIT_CURRENT, DEPOSIT_CHARGE } deposit_kind;

/* A particle that stays in place with velocity (1, 0, 0) deposits its charge as current. */
static void deposit_block_charge(const oc_solver *solver, oc_block *block, oc_chunk *chunk) {
    double ones[OC_BATCH_ROOM];
    for (size_t i = 0; i < OC_BATCH_ROOM; i++) ones[i] = 1;
    memset(block->shift, 0, sizeof block->shift);
    block->orbits.velocity[0] = ones;
    block->orbits.velocity[1] = block->orbits.velocity[2] = block->shift[0];
    deposit_block(solver, block, chunk);
    open_block(block, block->first);
}

static void visit_chunk(oc_solver *solver, oc_block_action *action, deposit_kind deposit,
                        size_t index) {
    const oc_push_loops *loops = solver->settings.kernel->push;
    const double start = oc_clock(solver);
    oc_chunk *chunk = &solver->chunks[index];
    oc_tally *tally = &chunk->tally, ignored = {0};
    *tally = (oc_tally){0};
    if (deposit) memset(chunk->current, 0, 3 * solver->fields->nodes * sizeof(double));

    oc_block block = {
        .particles = &solver->particles, .scheme = &solver->scheme, .dt = solver->settings.dt};
    for (int a = 0; a < 3; a++)
        block.per_spacing[a] = 1 / oc_mesh_spacing(&solver->fields->mesh, a);
    const size_t blocks = (solver->particles.count + OC_BATCH - 1) / OC_BATCH;
    const oc_range range = oc_share(blocks, index, solver->chunk_count);
    for (size_t b = range.begin; b < range.end; b++) {
        open_block(&block, b * OC_BATCH);
        if (action) {
            loops->form_orbits(&block, &ignored);
            action(solver, &block, tally);
        }
        if (deposit == DEPOSIT_CHARGE) deposit_block_charge(solver, &block, chunk);
        if (deposit != DEPOSIT_CURRENT) continue;
        loops->form_orbits(&block, tally);
        if (!(tally->longest_shift <= OC_MAX_ORBIT_CELLS)) break;
        deposit_block(solver, &block, chunk);
    }
    tally->seconds[OC_PHASE_PUSH] = oc_clock(solver) - start - tally->seconds[OC_PHASE_GATHER] -
                                    tally->seconds[OC_PHASE_DEPOSIT];
}

static void merge(oc_tally *total, const oc_tally *part) {
    for (int s = 0; s < OC_SUM_COUNT; s++) {
        oc_sum_add(&total->sum[s], part->sum[s].sum);
        total->sum[s].lost += part->sum[s].lost;
    }
    for (int phase = 0; phase < OC_PHASE_COUNT; phase++)
        total->seconds[phase] += part->seconds[phase];
    total->longest_shift = oc_max(total->longest_shift, part->longest_shift);
    total->chain_max_norm = oc_max(total->chain_max_norm, part->chain_max_norm);
    total->crossing_particles += part->crossing_particles;
    total->crossings += part->crossings;
    if (part->most_crossings > total->most_crossings) total->most_crossings = part->most_crossings;
}

static void visit(oc_solver *solver, oc_block_action *action, deposit_kind deposit) {
    const double start = oc_clock(solver);
    OC_RUN_TASKS(solver->settings.threads, solver->chunk_count, visit_chunk, solver, action,
                 deposit);
    solver->tally = (oc_tally){0};
    for (size_t c = 0; c < solver->chunk_count; c++)
        merge(&solver->tally, &solver->chunks[c].tally);
    /* The phases interleave, so they share the wall time as they shared the threads' time. */
    const double wall = oc_clock(solver) - start;
    double busy = 0;
    for (int phase = 0; phase < OC_PHASE_COUNT; phase++) busy += solver->tally.seconds[phase];
    for (int phase = 0; phase < OC_PHASE_COUNT; phase++)
        solver->seconds[phase] += wall * oc_ratio(solver->tally.seconds[phase], busy);
}

void oc_visit_blocks(oc_solver *solver, oc_block_action *action) {
    visit(solver, action, NO_DEPOSIT);
}

oc_status oc_deposit_orbits(oc_solver *solver, oc_block_action *action, oc_error *error) {
    visit(solver, action, DEPOSIT_CURRENT);
    const double longest = solver->tally.longest_shift;
    if (longest <= OC_MAX_ORBIT_CELLS) return OC_OK;
    if (!isfinite(longest))
        return oc_fail(error, OC_STEP_FAILED,
                       "step %ld: a velocity is not finite; try a smaller dt, or other units",
                       solver->state.step + 1);
    return oc_fail(error, OC_STEP_FAILED,
                   "step %ld: an orbit spans %.3g cells and the limit is %d; try a smaller dt",
                   solver->state.step + 1, longest, OC_MAX_ORBIT_CELLS);
}

typedef struct {
    double change2, old2, new2;
} comparison;

static void collect_slab(oc_solver *solver, comparison *slabs, size_t slab) {
    enum { STRIP = 256 };
    const oc_range range = oc_share(3 * solver->fields->nodes, slab, OC_SLABS);
    const double per_volume = 1 / oc_mesh_cell_volume(&solver->settings.mesh);
    comparison sums = {0};
    for (size_t first = range.begin; first < range.end; first += STRIP) {
        const size_t count = range.end - first < STRIP ? range.end - first : STRIP;
        double total[STRIP];
        memcpy(total, solver->chunks[0].current + first, count * sizeof *total);
        for (size_t c = 1; c < solver->chunk_count; c++)
            for (size_t i = 0; i < count; i++) total[i] += solver->chunks[c].current[first + i];
        for (size_t i = 0; i < count; i++) {
            const double before = solver->current[first + i], after = per_volume * total[i];
            sums.change2 += (after - before) * (after - before);
            sums.old2 += before * before;
            sums.new2 += after * after;
            solver->current[first + i] = after;
        }
    }
    slabs[slab] = sums;
}

/* Two iterates can differ by this many roundings of their terms however long one iterates. */
static const double noise_per_term = 4 * DBL_EPSILON;

static oc_progress progress_of(comparison sums, size_t values, double term_size) {
    const double count = (double)values;
    return (oc_progress){sqrt(sums.change2 / count),
                         (sqrt(sums.old2 / count) + sqrt(sums.new2 / count)) / 2,
                         noise_per_term * term_size};
}

oc_progress oc_collect_current(oc_solver *solver) {
    const double start = oc_clock(solver);
    comparison slabs[OC_SLABS], sums = {0};
    OC_RUN_TASKS(solver->settings.threads, OC_SLABS, collect_slab, solver, slabs);
    for (size_t s = 0; s < OC_SLABS; s++)
        sums = (comparison){sums.change2 + slabs[s].change2, sums.old2 + slabs[s].old2,
                            sums.new2 + slabs[s].new2};
    /* Opposite streams cancel in J but not in its rounding error. */
    const size_t nodes = solver->fields->nodes;
    const double volume = (double)nodes * oc_mesh_cell_volume(&solver->settings.mesh);
    const double traffic = oc_sum_value(solver->tally.sum[OC_SUM_GROSS_CURRENT]) +
                           solver->impulse * solver->particles.response;
    solver->seconds[OC_PHASE_DEPOSIT] += oc_clock(solver) - start;
    return progress_of(sums, 3 * nodes, traffic / volume * solver->particles.crowding);
}

oc_progress oc_velocity_progress(const oc_solver *solver) {
    const oc_sum *sum = solver->tally.sum;
    const comparison sums = {oc_sum_value(sum[OC_SUM_V_CHANGE2]), oc_sum_value(sum[OC_SUM_V_OLD2]),
                             oc_sum_value(sum[OC_SUM_V_NEW2])};
    const size_t values = 3 * solver->particles.count;
    const double terms2 = sums.new2 + oc_sum_value(sum[OC_SUM_POTENTIAL2]);
    return progress_of(
        sums, values, sqrt(terms2 / (double)values) + solver->impulse * solver->particles.mobility);
}

void oc_advance_fields(oc_solver *solver) {
    const double start = oc_clock(solver);
    solver->fields->method->advance(solver->fields);
    oc_fields_to_nodes(solver->fields);
    solver->seconds[OC_PHASE_FIELDS] += oc_clock(solver) - start;
}

void oc_deposit_charge(oc_solver *solver) {
    visit(solver, NULL, DEPOSIT_CHARGE);
    oc_collect_current(solver);
}
