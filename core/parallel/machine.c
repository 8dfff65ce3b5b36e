#include "parallel/machine.h"

#include "orbitcheck/solver.h"
#include "parallel/cgroup.h"

#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <link.h>
#endif

double oc_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int oc_processors(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 1 ? (int)online : 1;
}

#ifdef __linux__
static int add_thread_locals(struct dl_phdr_info *object, size_t size, void *total) {
    (void)size;
    for (size_t i = 0; i < object->dlpi_phnum; i++)
        if (object->dlpi_phdr[i].p_type == PT_TLS)
            *(size_t *)total += object->dlpi_phdr[i].p_memsz + object->dlpi_phdr[i].p_align;
    return 0;
}
#endif

size_t oc_thread_local_bytes(void) {
    size_t total = 0;
#ifdef __linux__
    dl_iterate_phdr(add_thread_locals, &total);
#endif
    return total;
}

static int threads_in(const char *variable, int otherwise) {
    const char *text = getenv(variable);
    const long given = text ? strtol(text, NULL, 10) : 0, threads = given > 0 ? given : otherwise;
    return threads < OC_MAX_THREADS ? (int)threads : OC_MAX_THREADS;
}

int oc_threads_wanted(void) {
    const int usual = (int)fmin(oc_processors(), ceil(oc_cgroup_processors("")));
    return threads_in("OMP_NUM_THREADS", usual);
}

int oc_threads_allowed(void) {
    return threads_in("OMP_THREAD_LIMIT", OC_MAX_THREADS);
}

double oc_memory_left(void) {
    return oc_cgroup_memory_left("");
}
