/* Sorting particles by their knot cell. */
#ifndef OC_SORT_H
#define OC_SORT_H

#include "method/particles.h"
#include "parallel/team.h"

/* The sort's own arrays. */
typedef struct {
    uint32_t *source;                /* for each place, the particle that belongs there */
    uint32_t *bin_cell, *bin_source; /* each place's cell and particle, after the first round */
    uint32_t *cell_places, *bin_places;
} oc_sorter;

/* Allocates the arrays. Returns false when memory runs out; free the sorter in either case. */
bool oc_sorter_init(oc_sorter *sorter, size_t count, size_t cells, size_t threads);
void oc_sorter_free(oc_sorter *sorter);
size_t oc_sorter_bytes(size_t count, size_t cells, size_t threads);

/* Sorts the particles by knot cell. The sort is stable, so the order does not depend on the
 * threads. */
void oc_sort(const oc_sorter *sorter, oc_particles *particles, oc_team *team);

#endif
