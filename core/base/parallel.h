/* Work is cut into tasks by the size of the problem, never by the number of threads, and partial
 * results are combined in task order. That makes results the same for any thread count. */
#ifndef OC_PARALLEL_H
#define OC_PARALLEL_H

#include <stddef.h>

enum { OC_SLABS = 16 }; /* tasks in a loop over nodes or modes */

typedef struct {
    size_t begin, end;
} oc_range;

static inline oc_range oc_share(size_t items, size_t task, size_t tasks) {
    return (oc_range){items * task / tasks, items * (task + 1) / tasks};
}

#ifdef _OPENMP
#define OC_IN_PARALLEL _Pragma("omp parallel for num_threads(team_) schedule(static)")
#else
#define OC_IN_PARALLEL
#endif

/* Calls task(..., i) for each i < count. One thread stays out of OpenMP, whose overhead would show
 * on the small meshes of the drivers. */
#define OC_RUN_TASKS(threads, count, task, ...)                                                    \
    do {                                                                                           \
        const int team_ = (threads);                                                               \
        const size_t tasks_ = (count);                                                             \
        if (team_ > 1) {                                                                           \
            OC_IN_PARALLEL                                                                         \
            for (size_t i_ = 0; i_ < tasks_; i_++) task(__VA_ARGS__, i_);                          \
        } else {                                                                                   \
            for (size_t i_ = 0; i_ < tasks_; i_++) task(__VA_ARGS__, i_);                          \
        }                                                                                          \
    } while (0)

#endif
