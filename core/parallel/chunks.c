/* The loops over the particles. They are cut into chunks, which threads share, and each chunk into
 * blocks that fit the cache. */
#include "parallel/sharing.h"

#include "method/mesh.h"

#include <string.h>

/* Cuts the particles into `count` chunks, and gives each a window of the mesh. Returns false if the
 * windows do not fit their store.
 *
 * A single chunk gets the whole mesh. So does every chunk of a serial kernel, which gains nothing
 * from many chunks, and an outside kernel must be checked on the true mesh. */
static bool fit_windows(oc_solver *solver, size_t count) {
    const oc_particles *p = &solver->particles;
    const size_t blocks = (p->count + OC_BATCH - 1) / OC_BATCH;
    oc_sharing *sharing = solver->sharing;
    const int reach =
        count == 1 || solver->settings.kernel->serial ? OC_MAX_AXIS_NODES : sharing->reach;
    size_t used = 0;
    for (size_t c = 0; c < count; c++) {
        const oc_range own = oc_task_range(blocks, c, count);
        oc_chunk *chunk = &sharing->chunks[c];
        chunk->particles =
            (oc_range){own.begin * OC_BATCH, c + 1 < count ? own.end * OC_BATCH : p->count};
        chunk->window = oc_window_around(&solver->scheme, p->cell[chunk->particles.begin],
                                         p->cell[chunk->particles.end - 1], reach);
        chunk->window.current = sharing->window_store + used;
        /* With its padding, and in cache lines of its own. */
        used +=
            (3 * oc_window_nodes(&chunk->window, solver->scheme.n) / OC_PADDING + 2) * OC_PADDING;
        if (used > sharing->store_doubles) return false;
    }
    return true;
}

static void open_block(oc_block *block, size_t first) {
    const oc_particles *p = block->particles;
    block->first = first;
    block->orbits.count = p->count - first < OC_BATCH ? p->count - first : OC_BATCH;
    block->orbits.charge = p->q + first;
    block->orbits.cell = p->cell + first;
    const bool is_last = first + 2 * (size_t)OC_BATCH > p->count;
    const double *const columns[OC_UPCOMING] = {p->x[0],    p->x[1],    p->x[2], p->vbar[0],
                                                p->vbar[1], p->vbar[2], p->v[0], p->v[1],
                                                p->v[2],    p->q,       p->m};
    for (size_t c = 0; !is_last && c < OC_UPCOMING; c++)
        block->upcoming[c] = columns[c] + first + OC_BATCH;
    for (size_t i = 0; !is_last && i < OC_BATCH; i += 64 / sizeof *p->cell)
        __builtin_prefetch(p->cell + first + OC_BATCH + i, 0, 2);
    block->orbits.upcoming = is_last ? NULL : block->upcoming;
    for (int a = 0; a < 3; a++) {
        block->orbits.start[a] = p->x[a] + first;
        block->orbits.shift[a] = block->shift[a];
        block->orbits.velocity[a] = p->vbar[a] + first;
    }
}

typedef struct {
    oc_solver *solver;
    oc_block_action *action;
} pass;

static void visit_chunk(const void *job, size_t index) {
    oc_solver *solver = ((const pass *)job)->solver;
    oc_chunk *const kept = &solver->sharing->chunks[index];
    /* A copy, as threads that wrote to adjacent chunks would fight over cache lines. */
    oc_chunk chunk = {.particles = kept->particles, .window = kept->window};
    oc_scheme window_scheme = solver->scheme;
    window_scheme.n[chunk.window.axis] = chunk.window.width;
    chunk.window_scheme = &window_scheme;
    oc_stopwatch_start(&chunk.watch, solver->sharing->watch.running, OC_PHASE_PUSH);
    oc_task task = {.solver = solver,
                    .block = {.particles = &solver->particles,
                              .scheme = &solver->scheme,
                              .dt = solver->settings.dt,
                              .per_c2 = oc_per_c2(&solver->settings)},
                    .tally = &chunk.tally,
                    .chunk = &chunk};
    for (int a = 0; a < 3; a++)
        task.block.per_spacing[a] = 1 / oc_mesh_spacing(&solver->settings.mesh, a);
    for (size_t first = chunk.particles.begin; first < chunk.particles.end; first += OC_BATCH) {
        open_block(&task.block, first);
        ((const pass *)job)->action(&task);
    }
    oc_stopwatch_stop(&chunk.watch);
    kept->tally = chunk.tally;
    kept->watch = chunk.watch;
}

static void add_tally(oc_tally *total, const oc_tally *part) {
    for (int s = 0; s < OC_SUM_COUNT; s++) {
        oc_sum_add(&total->sum[s], part->sum[s].sum);
        total->sum[s].lost += part->sum[s].lost;
    }
    total->longest_shift = oc_max(total->longest_shift, part->longest_shift);
    total->chain_max_norm = oc_max(total->chain_max_norm, part->chain_max_norm);
    total->crossing_particles += part->crossing_particles;
    total->crossings += part->crossings;
    if (part->most_crossings > total->most_crossings) total->most_crossings = part->most_crossings;
}

void oc_for_each_block(oc_solver *solver, oc_block_action *action) {
    oc_sharing *sharing = solver->sharing;
    const oc_phase outer = oc_stopwatch_switch(&sharing->watch, OC_PHASE_PUSH);
    sharing->chunk_count = oc_most_chunks(solver->particles.count);
    while (!fit_windows(solver, sharing->chunk_count)) sharing->chunk_count /= 2;
    oc_team_run(sharing->team, sharing->chunk_count, visit_chunk, &(pass){solver, action});
    solver->tally = (oc_tally){0};
    double busy[OC_PHASE_COUNT] = {0};
    for (const oc_chunk *c = sharing->chunks; c < sharing->chunks + sharing->chunk_count; c++) {
        add_tally(&solver->tally, &c->tally);
        for (int phase = 0; phase < OC_PHASE_COUNT; phase++) busy[phase] += c->watch.seconds[phase];
    }
    oc_stopwatch_apportion(&sharing->watch, busy);
    oc_stopwatch_switch(&sharing->watch, outer);
}

typedef struct {
    const oc_solver *solver;
    double *density;
    oc_squares *squares; /* for each slab */
} merge;

static void merge_slab(const void *job, size_t slab) {
    enum { STRIP = 1024 }; /* values that stay in the first cache while the windows go by */
    const merge *m = job;
    const oc_solver *solver = m->solver;
    const oc_sharing *sharing = solver->sharing;
    const oc_range range = oc_task_range(3 * solver->fields->nodes, slab, sharing->slabs);
    const double per_volume = 1 / oc_mesh_cell_volume(&solver->settings.mesh);
    oc_squares sums = {0};
    for (size_t first = range.begin; first < range.end; first += STRIP) {
        const size_t count = range.end - first < STRIP ? range.end - first : STRIP;
        double total[STRIP], *const density = m->density + first;
        memset(total, 0, count * sizeof *total);
        for (size_t c = 0; c < sharing->chunk_count; c++)
            oc_window_add(&sharing->chunks[c].window, solver->scheme.n,
                          (oc_range){first, first + count}, total);
        for (size_t i = 0; i < count; i++) {
            const double before = density[i], after = per_volume * total[i];
            sums.change2 += (after - before) * (after - before);
            sums.old2 += before * before;
            sums.new2 += after * after;
            density[i] = after;
        }
    }
    m->squares[slab] = sums;
}

/* Repeats the deposit with wider windows if an orbit was too long for them. A pass that pushes and
 * deposits learns how long its orbits are only as it deposits them. The next pass leaves room for
 * orbits of that length. */
static void deposit_again_if_cramped(oc_solver *solver, oc_block_action *deposit) {
    oc_sharing *sharing = solver->sharing;
    const oc_tally whole_pass = solver->tally;
    const double margin = 1.25;
    const bool was_cramped = whole_pass.longest_shift > sharing->reach && sharing->chunk_count > 1;
    sharing->reach = (int)(margin * whole_pass.longest_shift) + 1;
    if (was_cramped) oc_for_each_block(solver, deposit);
    solver->tally = whole_pass;
}

oc_squares oc_collect_deposits(oc_solver *solver, oc_block_action *deposit, double *density) {
    oc_sharing *sharing = solver->sharing;
    if (deposit) deposit_again_if_cramped(solver, deposit);
    const oc_phase outer = oc_stopwatch_switch(&sharing->watch, OC_PHASE_DEPOSIT);
    oc_squares slabs[OC_MAX_SLABS], sums = {0};
    oc_team_run(sharing->team, sharing->slabs, merge_slab,
                &(merge){.solver = solver, .density = density, .squares = slabs});
    for (size_t s = 0; s < sharing->slabs; s++)
        sums = (oc_squares){.change2 = sums.change2 + slabs[s].change2,
                            .old2 = sums.old2 + slabs[s].old2,
                            .new2 = sums.new2 + slabs[s].new2};
    oc_stopwatch_switch(&sharing->watch, outer);
    return sums;
}

size_t oc_solver_chunk_of(const oc_solver *solver, const double *current) {
    size_t c = 0;
    while (c + 1 < solver->sharing->chunk_count &&
           solver->sharing->chunks[c].window.current != current)
        c++;
    return c;
}
