/* All that a solver keeps in order to share its work among threads, and to time it. */
#ifndef OC_SHARING_H
#define OC_SHARING_H

#include "method/loops.h"
#include "parallel/sort.h"
#include "parallel/stopwatch.h"
#include "parallel/transform.h"
#include "parallel/window.h"

enum { OC_MAX_SLABS = OC_MAX_THREADS };

/* The particles of one task, with a window of their own to deposit on. */
struct oc_chunk {
    oc_range particles;
    oc_window window;
    const oc_scheme *window_scheme; /* the window as a mesh of its own; set during a pass */
    bool has_deposited;
    oc_tally tally;
    oc_stopwatch watch;
};

struct oc_sharing {
    oc_team *team;
    oc_sorter sorter;
    oc_transform transform;
    size_t slabs, chunk_count;
    oc_chunk *chunks;
    double *window_store; /* the memory of all chunks' windows */
    size_t store_doubles;
    int reach; /* how many cells the windows leave for orbits to move through */
    oc_stopwatch watch;
};

/* Creates the threads and buffers for a solver of `count` particles with these fields. Returns NULL
 * when memory runs out. */
oc_sharing *oc_sharing_create(const oc_settings *settings, size_t count, const oc_fields *fields);
void oc_sharing_free(oc_sharing *sharing);
size_t oc_sharing_bytes(const oc_settings *settings, size_t count);

#endif
