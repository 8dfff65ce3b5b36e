#include "parallel/machine.h"
#include "parallel/team.h"
#include "testing.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

enum { MOST = 300 };
static atomic_int calls[MOST];
static pthread_t doer[MOST];

static void note(const void *job, size_t task) {
    calls[task] += *(const int *)job;
    doer[task] = pthread_self();
}

TEST(each_task_of_each_run_is_done_once) {
    for (int threads = 1; threads <= 16; threads *= 2) {
        oc_team *team = oc_team_create(threads);
        for (int run = 1; run <= 2000; run++) {
            const size_t count = (size_t)run * 37 % MOST;
            oc_team_run(team, count, note, &run);
            for (size_t i = 0; i < MOST; i++)
                assert_int_equal(atomic_exchange(&calls[i], 0), i < count ? run : 0);
        }
        oc_team_free(team);
    }
}

TEST(without_helping_each_thread_does_its_share) {
    oc_team *team = oc_team_create(32);
    oc_team_forbid_helping(team);
    oc_team_run(team, 64, note, &(int){0});
    for (size_t i = 0; i < 64; i++)
        for (size_t j = 0; j < i; j++)
            assert_int_equal(!!pthread_equal(doer[i], doer[j]), i / 2 == j / 2);
    oc_team_free(team);
}

/* The first task of the second share waits for all the others, which only a helper can do. */
static void stall(const void *job, size_t task) {
    (void)job;
    while (task == 4 && calls[0] < 7) sched_yield();
    calls[0]++;
}

TEST(a_stalled_thread_holds_up_only_its_own_task) {
    oc_team *team = oc_team_create(2);
    oc_team_run(team, 8, stall, NULL);
    assert_int_equal(atomic_exchange(&calls[0], 0), 8);
    oc_team_free(team);
}

static atomic_int rounding[2];

static void note_rounding(const void *job, size_t task) {
    if (job && task == 1) usleep(200); /* so that the caller has to wait for it */
    rounding[task] = fegetround();
}

/* Around the 65,536th run both threads take part. The caller must still wait for the other, which
 * must still round as the caller does. */
TEST(a_team_may_make_more_runs_than_sixteen_bits_count) {
    enum { WRAP = 1 << 16, AROUND = 20 };
    oc_team *team = oc_team_create(2);
    for (int run = 0; run < WRAP - AROUND; run++) oc_team_run(team, 2, note_rounding, NULL);
    oc_team_forbid_helping(team);
    for (int run = 0; run < 2 * AROUND; run++) {
        const int mode = run % 2 ? FE_TONEAREST : FE_UPWARD;
        rounding[1] = -1;
        fesetround(mode);
        oc_team_run(team, 2, note_rounding, &run);
        assert_int_equal(rounding[1], mode);
    }
    oc_team_free(team);
}

static void count_call(const void *job, size_t task) {
    ((atomic_char *)job)[task]++;
}

TEST(a_run_may_have_more_tasks_than_sixteen_bits_count) {
    static atomic_char done[140001];
    oc_team *team = oc_team_create(2);
    oc_team_run(team, LENGTH(done), count_call, done);
    for (size_t i = 0; i < LENGTH(done); i++) assert_int_equal(done[i], 1);
    oc_team_free(team);
}

static sigset_t blocked[2];

static void note_mask(const void *job, size_t task) {
    (void)job;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked[task]);
}

/* A fault in a thread that blocks it ends the process, whatever handler the host has. */
TEST(a_worker_blocks_signals_but_not_faults) {
    oc_team *team = oc_team_create(2);
    oc_team_forbid_helping(team);
    oc_team_run(team, 2, note_mask, NULL);
    oc_team_free(team);
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    for (size_t i = 0; i < LENGTH(faults); i++) assert_false(sigismember(&blocked[1], faults[i]));
    assert_true(sigismember(&blocked[1], SIGTERM));
}

TEST(the_variables_of_openmp_are_followed) {
    unsetenv("OMP_NUM_THREADS");
    const int usual = oc_threads_wanted();
    assert_in_range(usual, 1, oc_processors());
    const struct {
        const char *text;
        int threads;
    } cases[] = {{"3", 3},     {" 4,2", 4},   {"255", 255},    {"", usual},
                 {"0", usual}, {"-2", usual}, {"many", usual}, {"99999999999", 256}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        setenv("OMP_NUM_THREADS", cases[i].text, 1);
        assert_int_equal(oc_threads_wanted(), cases[i].threads);
    }
}

RUN_TESTS(T(a_team_may_make_more_runs_than_sixteen_bits_count),
          T(a_run_may_have_more_tasks_than_sixteen_bits_count),
          T(each_task_of_each_run_is_done_once), T(without_helping_each_thread_does_its_share),
          T(a_stalled_thread_holds_up_only_its_own_task), T(a_worker_blocks_signals_but_not_faults),
          T(the_variables_of_openmp_are_followed))
