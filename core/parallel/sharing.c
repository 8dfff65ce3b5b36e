#include "parallel/sharing.h"

#include "method/mesh.h"

#include <stdlib.h>

/* The largest number of chunks that is worth making. It is a power of two, so that the usual thread
 * counts share the chunks evenly. */
size_t oc_most_chunks(size_t particles) {
    enum { WORTH_HALVING = 8 * OC_BATCH };
    size_t count = 1;
    while (count < OC_MAX_CHUNKS && particles / count >= WORTH_HALVING) count *= 2;
    return count;
}

static size_t slab_count(const oc_mesh *mesh) {
    const size_t worth = oc_node_count(mesh->n) / OC_NODES_WORTH_A_TASK;
    return worth < 1 ? 1 : worth < OC_MAX_SLABS ? worth : OC_MAX_SLABS;
}

/* The number of threads to start, which is never more than the number of tasks. */
static int thread_count(const oc_settings *settings, size_t count) {
    if (settings->kernel->serial) return 1;
    const size_t chunks = oc_most_chunks(count), slabs = slab_count(&settings->mesh);
    const int tasks = (int)(chunks > slabs ? chunks : slabs), allowed = oc_threads_allowed();
    const int wanted = settings->threads ? settings->threads : oc_threads_wanted();
    const int most = tasks < allowed ? tasks : allowed;
    return wanted < most ? wanted : most;
}

/* The size of the store that holds all chunks' windows. Windows overlap, and each pass clears and
 * adds up all of them. This size keeps that work a small part of the particles' own, and always has
 * room for a few whole meshes. */
static size_t window_store_doubles(const oc_settings *settings, size_t particles) {
    enum { WHOLE_MESHES = 4, WORTH_A_NODE = 8 };
    const size_t mesh = oc_node_count(settings->mesh.n), most = oc_most_chunks(particles);
    const size_t nodes = WHOLE_MESHES * mesh + particles * (size_t)settings->degree / WORTH_A_NODE;
    return 3 * (nodes < most * mesh ? nodes : most * mesh) + most * 2 * OC_PADDING;
}

size_t oc_sharing_bytes(const oc_settings *settings, size_t count) {
    /* FFTW keeps a table of its solvers, and a few twiddle factors for each node of an axis. */
    const size_t planner = 4000000, twiddles = 4 * sizeof(double complex);
    const int *n = settings->mesh.n;
    return sizeof(oc_sharing) + oc_most_chunks(count) * sizeof(oc_chunk) +
           window_store_doubles(settings, count) * sizeof(double) +
           oc_sorter_bytes(count, oc_node_count(n), OC_MAX_THREADS) + planner +
           twiddles * (size_t)(n[0] + n[1] + n[2]);
}

oc_sharing *oc_sharing_create(const oc_settings *settings, size_t count, const oc_fields *fields) {
    oc_sharing *s = malloc(sizeof *s);
    if (!s) return NULL;
    const int threads = thread_count(settings, count);
    *s = (oc_sharing){.team = oc_team_create(threads),
                      .slabs = slab_count(&settings->mesh),
                      .chunks = calloc(oc_most_chunks(count), sizeof *s->chunks),
                      .store_doubles = window_store_doubles(settings, count),
                      .reach = 1};
    s->window_store = oc_vector_field_create(s->store_doubles / 3);
    if (s->team && s->chunks && s->window_store &&
        oc_sorter_init(&s->sorter, count, fields->nodes, (size_t)threads))
        return s;
    oc_sharing_free(s);
    return NULL;
}

void oc_sharing_free(oc_sharing *sharing) {
    if (!sharing) return;
    oc_team_free(sharing->team);
    oc_sorter_free(&sharing->sorter);
    oc_transform_free(&sharing->transform);
    free(sharing->chunks);
    free(sharing->window_store);
    free(sharing);
}

void oc_solver_forbid_helping(oc_solver *solver) {
    oc_team_forbid_helping(solver->sharing->team);
}

double oc_solver_serial_share(const oc_solver *solver, double seconds) {
    const oc_team *team = solver->sharing->team;
    const double shared = oc_team_seconds(team);
    return (seconds - shared) / (seconds + (double)(oc_team_size(team) - 1) * shared);
}
