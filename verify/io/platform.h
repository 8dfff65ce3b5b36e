/* Every use that the harness makes of something that only Linux offers. Other systems, and a build
 * with ORBITCHECK_POSIX_ONLY, get fallbacks. */
#ifndef PLATFORM_H
#define PLATFORM_H

#include <stdbool.h>
#include <stddef.h>

/* Notes how the program was called. Call it first, with argv[0]. */
void platform_start(const char *invoked_as);

/* The path of the running program, with links resolved; empty if it cannot be found. */
const char *platform_program(void);

/* Asks the system to kill this child process when its parent ends. Not every system can, so the
 * child must also call platform_parent_is_gone() from time to time. */
void platform_follow_parent(void);
bool platform_parent_is_gone(void);

/* Keeps freed memory in the process. That spares page faults when many solvers are made and
 * freed. */
void platform_keep_freed_memory(void);

/* The bytes that this process may still take, given the free memory and the limits of the process,
 * its container and its batch job. It is infinity if nothing is known. */
double platform_memory(void);

/* Seconds since some fixed time. */
double platform_seconds(void);

typedef struct {
    char text[64];
} plain_name;

/* Gives a file a second name that has no odd characters. A child process that has `path` as its
 * standard input can open that name any number of times. The name lasts until it is released.
 * Returns false if none could be made. */
bool platform_plain_name(const char *path, plain_name *out);
void platform_release_name(plain_name *name);

#endif
