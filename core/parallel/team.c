#include "parallel/team.h"

#include "parallel/machine.h"

#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

enum { CACHE_LINE = 64, STACK_BYTES = 2 << 20, PAGE_BYTES = 1 << 16 /* at most */ };

/* How long an idle thread spins before it sleeps. This is about the longest gap between two runs in
 * a step, and waking a sleeping thread can cost as much. */
static const double spin_seconds = 200e-6;

/* A counter that threads can wait on. */
typedef struct {
    _Alignas(CACHE_LINE) atomic_uint count;
    atomic_uint sleepers;
    pthread_mutex_t lock;
    pthread_cond_t rung;
} bell;

/* One thread of the team. It begins with the same share of the tasks in every run, because its
 * cache may still hold their data. */
typedef struct {
    _Alignas(CACHE_LINE) atomic_size_t unclaimed; /* tasks at the end of its share */
    oc_team *team;
    pthread_t thread;
} member;

struct oc_team {
    size_t size;
    pid_t process; /* that has the threads; after a fork the child has none */
    bool spins, timed;
    atomic_bool helps, disbanded;
    double seconds;
    /* The present run. A thread reads these only while it holds one of the run's tasks. */
    oc_task_function *function;
    const void *job;
    size_t count;
    uint64_t runs;
    fenv_t arithmetic; /* the caller's rounding mode, and its flushing of small numbers */
    _Alignas(CACHE_LINE) atomic_size_t unfinished;
    bell begun, ended;
    member members[]; /* the first is the caller */
};

static void ring(bell *b) {
    b->count++;
    if (!b->sleepers) return;
    pthread_mutex_lock(&b->lock);
    pthread_mutex_unlock(&b->lock); /* a thread on its way to sleep has now got there */
    pthread_cond_broadcast(&b->rung);
}

static void await(bell *b, unsigned heard, bool spins) {
    if (spins)
        for (const double start = oc_clock();
             b->count == heard && oc_clock() - start < spin_seconds;)
            continue;
    if (b->count != heard) return;
    pthread_mutex_lock(&b->lock);
    b->sleepers++;
    while (b->count == heard) pthread_cond_wait(&b->rung, &b->lock);
    b->sleepers--;
    pthread_mutex_unlock(&b->lock);
}

/* Does the tasks that are left of the thread's own share, and then those of the others. */
static void work(oc_team *team, size_t own) {
    uint64_t joined = 0; /* the run whose arithmetic this thread has */
    for (size_t k = 0; k < team->size && (k == 0 || team->helps); k++) {
        const size_t owner = (own + k) % team->size;
        atomic_size_t *const unclaimed = &team->members[owner].unclaimed;
        for (size_t left = *unclaimed; left > 0;) {
            if (!atomic_compare_exchange_weak(unclaimed, &left, left - 1)) continue;
            if (own && joined != team->runs) fesetenv(&team->arithmetic);
            joined = team->runs;
            team->function(team->job, oc_task_range(team->count, owner, team->size).end - left);
            if (--team->unfinished == 0) ring(&team->ended);
            left = *unclaimed;
        }
    }
}

static void *serve(void *own) {
    const member *self = own;
    oc_team *team = self->team;
    await(&team->begun, 0, false); /* until then the team's size is not settled */
    for (;;) {
        const unsigned heard = team->begun.count;
        if (team->disbanded) return NULL;
        work(team, (size_t)(self - team->members));
        await(&team->begun, heard, team->spins);
    }
}

/* Blocks the signals that new threads should not get, and returns the mask as it was. A new thread
 * inherits its mask. The program's signals are for its own threads, but a fault must still reach
 * the thread that made it. */
static sigset_t block_signals(void) {
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked, earlier;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &earlier);
    return earlier;
}

static void start_threads(oc_team *team, size_t wanted) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes)) return;
    /* Some systems' own stack is too small, and some take thread-local data out of it. */
    pthread_attr_setstacksize(
        &attributes, STACK_BYTES + (oc_thread_local_bytes() / PAGE_BYTES + 1) * PAGE_BYTES);
    const sigset_t mask = block_signals();
    for (; team->size < wanted; team->size++) {
        member *added = &team->members[team->size];
        *added = (member){.team = team};
        if (pthread_create(&added->thread, &attributes, serve, added)) break;
    }
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    pthread_attr_destroy(&attributes);
    team->spins = team->size <= (size_t)oc_processors();
}

oc_team *oc_team_create(int threads) {
    oc_team *team = aligned_alloc(CACHE_LINE, sizeof *team + (size_t)threads * sizeof(member));
    if (!team) return NULL;
    *team =
        (oc_team){.size = 1,
                  .process = getpid(),
                  .helps = true,
                  .begun = {.lock = PTHREAD_MUTEX_INITIALIZER, .rung = PTHREAD_COND_INITIALIZER},
                  .ended = {.lock = PTHREAD_MUTEX_INITIALIZER, .rung = PTHREAD_COND_INITIALIZER}};
    team->members[0] = (member){.team = team};
    if (threads > 1) start_threads(team, (size_t)threads);
    return team;
}

static void disband(oc_team *team) {
    team->disbanded = true;
    ring(&team->begun);
    for (size_t m = 1; m < team->size; m++) pthread_join(team->members[m].thread, NULL);
    bell *const bells[] = {&team->begun, &team->ended};
    for (size_t b = 0; b < 2; b++) {
        pthread_mutex_destroy(&bells[b]->lock);
        pthread_cond_destroy(&bells[b]->rung);
    }
}

void oc_team_free(oc_team *team) {
    if (team && team->process == getpid()) disband(team);
    free(team);
}

size_t oc_team_size(const oc_team *team) {
    return team->size;
}

static void share_out(oc_team *team, size_t count, oc_task_function *function, const void *job) {
    const unsigned heard = team->ended.count;
    team->function = function;
    team->job = job;
    team->runs++;
    fegetenv(&team->arithmetic);
    team->unfinished = team->count = count;
    for (size_t m = 0; m < team->size; m++) {
        const oc_range own_tasks = oc_task_range(count, m, team->size);
        team->members[m].unclaimed = own_tasks.end - own_tasks.begin;
    }
    ring(&team->begun);
    work(team, 0);
    await(&team->ended, heard, team->spins);
}

void oc_team_run(oc_team *team, size_t count, oc_task_function *function, const void *job) {
    const bool timed = team->timed && count > 1;
    const double start = timed ? oc_clock() : 0;
    if (team->size > 1 && count > 1 && team->process == getpid())
        share_out(team, count, function, job);
    else
        for (size_t task = 0; task < count; task++) function(job, task);
    if (timed) team->seconds += oc_clock() - start;
}

void oc_team_forbid_helping(oc_team *team) {
    team->helps = false;
}

void oc_team_start_timing(oc_team *team) {
    team->timed = true;
}

double oc_team_seconds(const oc_team *team) {
    return team->seconds;
}
