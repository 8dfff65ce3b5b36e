/* The limits that Linux's control groups set on this process, in a container or a batch job. Where
 * there is no limit, as on other systems, a function returns infinity. `root` is put before the
 * system's paths, and is "" except in tests. */
#ifndef OC_CGROUP_H
#define OC_CGROUP_H

/* How many processors' worth of time this process is granted. */
double oc_cgroup_processors(const char *root);

/* The bytes that this process may still take, given its groups' limits and the memory that is
 * free. */
double oc_cgroup_memory_left(const char *root);

#endif
