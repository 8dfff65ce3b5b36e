/* The limits that Linux's control groups set on this process, in a container or a batch job. Each
 * is infinity where there is none, as on other systems. `root` is "" but in tests. */
#ifndef OC_CGROUP_H
#define OC_CGROUP_H

/* How many processors' worth of time it is granted. */
double oc_cgroup_processors(const char *root);

/* The bytes that it may still take, by those limits and by the memory that is free. */
double oc_cgroup_memory_left(const char *root);

#endif
