/* All that core asks of the machine. No result depends on any of it. */
#ifndef OC_MACHINE_H
#define OC_MACHINE_H

#include <stddef.h>

/* Seconds since some fixed time. */
double oc_clock(void);

/* The processors that this thread may run on. */
int oc_processors(void);

/* The thread-local data of the program and its libraries, where the system tells. */
size_t oc_thread_local_bytes(void);

/* Batch systems and users set OpenMP's variables for any threaded program, so we follow them. The
 * first function gives OMP_NUM_THREADS, or else one for each processor that a container's quota
 * leaves; the second gives OMP_THREAD_LIMIT. Both are from 1 to OC_MAX_THREADS. */
int oc_threads_wanted(void);
int oc_threads_allowed(void);

#endif
