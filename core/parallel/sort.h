/* Sorting particles by their knot cell. */
#ifndef OC_SORT_H
#define OC_SORT_H

#include "method/particles.h"
#include "parallel/team.h"

/* The sort's own arrays. */
typedef struct {
    uint32_t *source;                /* for each place, the particle that belongs there */
    uint32_t *bin_cell, *bin_source; /* the same and its cell, halfway through */
    uint32_t *cell_places, *bin_places;
} oc_sorter;

/* False when memory runs out. Free the sorter in either case. */
bool oc_sorter_init(oc_sorter *sorter, size_t count, size_t cells, size_t threads);
void oc_sorter_free(oc_sorter *sorter);
size_t oc_sorter_bytes(size_t count, size_t cells, size_t threads);

/* The sort is stable, so the order does not depend on the threads. */
void oc_sort(const oc_sorter *sorter, oc_particles *particles, oc_team *team);

#endif
