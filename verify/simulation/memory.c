#include "simulation/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/* The number after `label` at the start of a line of a system file; infinity if there is none. */
static double system_figure(const char *path, const char *label) {
    FILE *file = fopen(path, "re");
    double figure = INFINITY;
    char line[256];
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0) {
            const double value = strtod(line + strlen(label), NULL);
            if (value > 0) figure = value;
            break;
        }
    if (file) fclose(file);
    return figure;
}

static double available_bytes(void) {
    double bytes = fmin(1024 * system_figure("/proc/meminfo", "MemAvailable:"),
                        system_figure("/sys/fs/cgroup/memory.max", ""));
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur);
    return bytes;
}

bool memory_admits_run(const deck *settings, double particles, oc_error *error) {
    if (particles > OC_MAX_PARTICLES)
        return refuse(error, "the run has %.15g particles and the limit is %d", particles,
                      OC_MAX_PARTICLES);
    const oc_settings solver = deck_solver_settings(settings);
    /* The solver, and the start as it is loaded and as it is handed over. */
    const double needed =
        oc_solver_bytes(&solver, (size_t)particles) + 2 * particles * sizeof(oc_particle);
    const double available = available_bytes();
    if (needed <= available) return true;
    oc_fail(error, OC_NO_MEMORY,
            "%.0f particles on a %ldx%ldx%ld mesh need about %.3g GB of memory, and %.3g GB is "
            "available",
            particles, settings->n[0], settings->n[1], settings->n[2], needed / 1e9,
            available / 1e9);
    return false;
}
