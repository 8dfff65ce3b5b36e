/* All that core asks of the machine. No result depends on any of it. */
#ifndef OC_MACHINE_H
#define OC_MACHINE_H

#include "seam/machine.h"

/* Seconds since some fixed time. */
double oc_clock(void);

/* The number of processors that this thread may run on. */
int oc_processors(void);

/* The bytes of thread-local data in the program and its libraries, where the system tells. */
size_t oc_thread_local_bytes(void);

#endif
