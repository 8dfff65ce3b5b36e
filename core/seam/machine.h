/* What the harness may know of how core uses the machine: enough to size a run, to take the solver
 * past each threshold, and to make every thread work. No result depends on the machine. */
#ifndef OC_SEAM_MACHINE_H
#define OC_SEAM_MACHINE_H

#include "orbitcheck/solver.h"

/* The default number of threads, from 1 to OC_MAX_THREADS. It is OMP_NUM_THREADS, or else one per
 * processor that a container's quota leaves. Batch systems and users set OpenMP's variables for any
 * threaded program, so we follow them. */
int oc_threads_wanted(void);

/* The most threads that may be started: OMP_THREAD_LIMIT, or else OC_MAX_THREADS. */
int oc_threads_allowed(void);

/* The bytes of memory that are free, within the limits of a container or batch job. It is infinity
 * if nothing is known. */
double oc_memory_left(void);

enum {
    OC_MAX_CHUNKS = OC_MAX_THREADS,
    OC_NODES_WORTH_A_TASK = 4096 /* a smaller task costs more to share out than it saves */
};

/* The number of chunks that the particles are cut into, unless their windows would not fit the
 * store. It depends on the problem alone, so that no result depends on the threads. */
size_t oc_most_chunks(size_t particles);

/* The number of the chunk that deposits on `current` in the pass under way. */
size_t oc_solver_chunk_of(const oc_solver *solver, const double *current);

/* From now on no thread takes over another's tasks. A check of threads needs this, or on a busy
 * machine the caller might do all the work itself. */
void oc_solver_forbid_helping(oc_solver *solver);

/* The fraction of the work of all steps that no second thread can help with. `seconds` is the time
 * that those steps took. The settings must ask for the profile. */
double oc_solver_serial_share(const oc_solver *solver, double seconds);

#endif
