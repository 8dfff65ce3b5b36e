#include "step/chunks.h"

#include "base/parallel.h"
#include "geometry/mesh.h"

#include <string.h>

/* The count is a power of two, so that usual thread counts share evenly. Chunks are halved only
 * while they have enough particles to be worth a thread and, beyond the first few, to be worth
 * adding up another mesh. */
size_t oc_chunk_count(const oc_mesh *mesh, size_t particles) {
    enum { WORTH_A_THREAD = 8 * OC_BATCH, FIRST_FEW = 4, WORTH_A_NODE = 8 };
    size_t count = 1;
    while (count < OC_MAX_CHUNKS && particles / count >= WORTH_A_THREAD &&
           (count < FIRST_FEW || particles / count >= WORTH_A_NODE * oc_node_count(mesh->n)))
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

static void visit_chunk(oc_solver *solver, oc_block_action *action, size_t index) {
    oc_chunk *chunk = &solver->chunks[index];
    *chunk = (oc_chunk){.current = chunk->current};
    oc_stopwatch_start(&chunk->watch, solver->watch.running, OC_PHASE_PUSH);
    oc_task task = {.solver = solver,
                    .chunk = chunk,
                    .block = {.particles = &solver->particles,
                              .scheme = &solver->scheme,
                              .dt = solver->settings.dt,
                              .per_c2 = oc_per_c2(&solver->settings)}};
    for (int a = 0; a < 3; a++)
        task.block.per_spacing[a] = 1 / oc_mesh_spacing(&solver->settings.mesh, a);
    const size_t blocks = (solver->particles.count + OC_BATCH - 1) / OC_BATCH;
    const oc_range range = oc_share(blocks, index, solver->chunk_count);
    for (size_t b = range.begin; b < range.end; b++) {
        open_block(&task.block, b * OC_BATCH);
        action(&task);
    }
    oc_stopwatch_stop(&chunk->watch);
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
    oc_stopwatch_begin(&solver->watch, OC_PHASE_PUSH);
    OC_RUN_TASKS(solver->settings.threads, solver->chunk_count, visit_chunk, solver, action);
    solver->tally = (oc_tally){0};
    double busy[OC_PHASE_COUNT] = {0};
    for (const oc_chunk *c = solver->chunks; c < solver->chunks + solver->chunk_count; c++) {
        add_tally(&solver->tally, &c->tally);
        for (int phase = 0; phase < OC_PHASE_COUNT; phase++) busy[phase] += c->watch.seconds[phase];
    }
    oc_stopwatch_share(&solver->watch, busy);
}

double *oc_task_mesh(oc_task *task) {
    if (!task->has_deposited)
        memset(task->chunk->current, 0, 3 * task->solver->fields->nodes * sizeof(double));
    task->has_deposited = true;
    return task->chunk->current;
}

static void merge_slab(const oc_solver *solver, double *density, oc_squares *slabs, size_t slab) {
    enum { STRIP = 256 }; /* values that stay in the first cache while the chunks go by */
    const oc_range range = oc_share(3 * solver->fields->nodes, slab, OC_SLABS);
    const double per_volume = 1 / oc_mesh_cell_volume(&solver->settings.mesh);
    oc_squares sums = {0};
    for (size_t first = range.begin; first < range.end; first += STRIP) {
        const size_t count = range.end - first < STRIP ? range.end - first : STRIP;
        double total[STRIP];
        memcpy(total, solver->chunks[0].current + first, count * sizeof *total);
        for (size_t c = 1; c < solver->chunk_count; c++)
            for (size_t i = 0; i < count; i++) total[i] += solver->chunks[c].current[first + i];
        for (size_t i = 0; i < count; i++) {
            const double before = density[first + i], after = per_volume * total[i];
            sums.change2 += (after - before) * (after - before);
            sums.old2 += before * before;
            sums.new2 += after * after;
            density[first + i] = after;
        }
    }
    slabs[slab] = sums;
}

oc_squares oc_merge_chunks(const oc_solver *solver, double *density) {
    oc_squares slabs[OC_SLABS], sums = {0};
    OC_RUN_TASKS(solver->settings.threads, OC_SLABS, merge_slab, solver, density, slabs);
    for (size_t s = 0; s < OC_SLABS; s++)
        sums = (oc_squares){sums.change2 + slabs[s].change2, sums.old2 + slabs[s].old2,
                            sums.new2 + slabs[s].new2};
    return sums;
}
