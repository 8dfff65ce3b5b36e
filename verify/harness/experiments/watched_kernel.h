/* A kernel that passes every call on to another. It counts the calls, and can spoil one particle's
 * result. */
#ifndef WATCHED_KERNEL_H
#define WATCHED_KERNEL_H

#include "seam/tables.h"

typedef enum {
    SPOIL_NOTHING,
    SPOIL_FORCE,      /* the force in every sweep */
    SPOIL_LAST_FORCE, /* the force in the last push of a step alone */
    SPOIL_CHAIN,      /* Ubar, which only the diagnostics use */
    SPOIL_CURRENT
} spoiled_result;

/* Which result is replaced by `value`. */
typedef struct {
    spoiled_result what;
    double charge; /* the charge by which the particle is recognised */
    int component;
    double value;
} spoiling;

enum { LOGGED_ORBITS = 4 };

typedef struct {
    size_t gathered;    /* the number of orbits that were gathered */
    bool met_bad_orbit; /* an orbit was too long or not finite, and might have hung the host */
    size_t deposits;    /* the number of calls of the deposit */
    /* The velocities of the first orbits in the first deposit. */
    double first_velocity[3 * LOGGED_ORBITS];
} kernel_log;

typedef struct {
    /* This comes first, so that its functions can find the rest. It runs on one thread. */
    oc_kernel kernel;
    const oc_kernel *host;
    spoiling spoil;
    kernel_log *log;
} watched_kernel;

watched_kernel watch_kernel(const oc_kernel *host, kernel_log *log);

#endif
