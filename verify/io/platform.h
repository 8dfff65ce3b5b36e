/* All that is Linux's alone. Other systems, and a build with ORBITCHECK_POSIX_ONLY, get fallbacks.
 */
#ifndef PLATFORM_H
#define PLATFORM_H

#include <stdbool.h>
#include <stddef.h>

/* Call first, with argv[0]. */
void platform_start(const char *invoked_as);

/* The path of the running program, with links resolved; empty if it cannot be found. */
const char *platform_program(void);

/* In a new child process: has it killed when its parent ends. Where the system cannot, the child
 * must look for itself, from time to time. */
void platform_follow_parent(void);
bool platform_parent_is_gone(void);

/* For a process that makes and frees many solvers: spares it the page faults of fresh memory. */
void platform_keep_freed_memory(void);

/* The bytes that this process may still take, by the memory that is free and by its limits, those
 * of its container or batch job included; infinity if nothing is known. */
double platform_memory(void);

/* Seconds since some fixed time. */
double platform_seconds(void);

/* A name with no odd characters, under which a child that has `path` as its standard input can read
 * it any number of times. It lasts until it is released; false if none could be made. */
typedef struct {
    char text[64];
} plain_name;

bool platform_plain_name(const char *path, plain_name *out);
void platform_release_name(plain_name *name);

#endif
