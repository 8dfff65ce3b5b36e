/* A kernel that passes every call on to another, counts them, and can spoil one particle's result.
 */
#ifndef WATCHED_KERNEL_H
#define WATCHED_KERNEL_H

#include "seam/tables.h"

typedef enum {
    SPOIL_NOTHING,
    SPOIL_FORCE,      /* in the sweeps */
    SPOIL_LAST_FORCE, /* in the last push of a step alone */
    SPOIL_CHAIN,      /* Ubar, which only the diagnostics use */
    SPOIL_CURRENT
} spoiled_result;

typedef struct {
    spoiled_result what;
    double charge; /* of the particle */
    int component;
    double value;
} spoiling;

enum { LOGGED_ORBITS = 4 };

typedef struct {
    size_t gathered;    /* orbits */
    bool met_bad_orbit; /* too long or not finite, so that the host might never return */
    size_t deposits;    /* calls */
    double first_velocity[3 * LOGGED_ORBITS]; /* of the first orbits in the first of those calls */
} kernel_log;

typedef struct {
    oc_kernel kernel; /* first, so that its functions can find the rest; it takes one thread */
    const oc_kernel *host;
    spoiling spoil;
    kernel_log *log;
} watched_kernel;

watched_kernel watch_kernel(const oc_kernel *host, kernel_log *log);

#endif
