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
#include <omp.h>
#define OC_IN_TEAM _Pragma("omp parallel num_threads(team_)")
#define OC_OWN_SHARE(items)                                                                        \
    oc_share(items, (size_t)omp_get_thread_num(), (size_t)omp_get_num_threads())
#else
#define OC_IN_TEAM
#define OC_OWN_SHARE(items) oc_share(items, 0, 1)
#endif

/* Calls task(..., i) for each i < count. No `omp for` and no team of one, as LLVM's runtime
 * allocates for the first and GCC's for the second, each time. */
#define OC_RUN_TASKS(threads, count, task, ...)                                                    \
    do {                                                                                           \
        const int team_ = (threads);                                                               \
        const size_t tasks_ = (count);                                                             \
        if (team_ > 1) {                                                                           \
            OC_IN_TEAM                                                                             \
            for (oc_range own_ = OC_OWN_SHARE(tasks_); own_.begin < own_.end; own_.begin++)        \
                task(__VA_ARGS__, own_.begin);                                                     \
        } else {                                                                                   \
            for (size_t i_ = 0; i_ < tasks_; i_++) task(__VA_ARGS__, i_);                          \
        }                                                                                          \
    } while (0)

#endif
