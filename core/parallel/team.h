/* A team of threads that shares out tasks. Work is cut into tasks by the size of the problem, and
 * partial results are combined in task order. That makes results the same for any thread count.
 *
 * The caller works too, and waits only for tasks that another thread has begun. So a thread that
 * gets no processor on a busy machine holds nobody up, as it would at a barrier of OpenMP.
 *
 * To the program it behaves as the caller alone would. Its threads take none of the program's
 * signals, and round as the caller does. After a fork the child does all tasks itself. */
#ifndef OC_TEAM_H
#define OC_TEAM_H

#include "method/numeric.h"
#include <stdbool.h>

/* The items that fall to one task, when they are divided evenly among `tasks`. */
static inline oc_range oc_task_range(size_t items, size_t task, size_t tasks) {
    return (oc_range){items * task / tasks, items * (task + 1) / tasks};
}

typedef struct oc_team oc_team;

/* Starts a team, or returns NULL when memory runs out. If the system refuses a thread, the team
 * does without it. */
oc_team *oc_team_create(int threads);
void oc_team_free(oc_team *team);

/* The number of threads, counting the caller. */
size_t oc_team_size(const oc_team *team);

typedef void oc_task_function(const void *job, size_t task);

/* Calls function(job, task) once for each task < count, and returns when all are done. */
void oc_team_run(oc_team *team, size_t count, oc_task_function *function, const void *job);

/* From now on each thread does its own tasks, and none takes over another's.
 * oc_solver_forbid_helping() gives the reason. */
void oc_team_forbid_helping(oc_team *team);

/* From now on the team times its runs of more than one task. */
void oc_team_start_timing(oc_team *team);

/* The wall time of the runs that were timed. */
double oc_team_seconds(const oc_team *team);

#endif
