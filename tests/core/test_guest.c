/* With several threads the solver behaves in a program as it does with one. */
#include "method/state.h"
#include "parallel/sharing.h"
#include "testing.h"

#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COUNT = 20000 };

/* More than a worker's whole stack. */
static _Thread_local volatile char hosts_own[3 << 20];

static oc_solver *plasma(int threads, const oc_iteration *iteration, int degree) {
    static oc_particle particles[COUNT];
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{40, 16, 14}, {40, 16, 14}};
    settings.dt = 0.5;
    settings.degree = degree;
    settings.tolerance = 1e-5;
    settings.threads = threads;
    settings.iteration = iteration;
    for (int i = 0; i < COUNT; i++) {
        particles[i] = (oc_particle){.q = -1e-3, .m = 1e-3};
        for (int a = 0; a < 3; a++) {
            particles[i].x[a] = i * sqrt(2 + a * a);
            particles[i].v[a] = sin(i * (a + 1));
        }
    }
    oc_solver *solver;
    assert_int_equal(oc_solver_create(&settings, particles, COUNT, &solver, NULL), OC_OK);
    return solver;
}

/* Takes two steps, and frees the solver. NaN if a step fails. */
static double field_energy_after_steps(oc_solver *solver) {
    bool stepped = true;
    for (int step = 0; step < 2 && stepped; step++) stepped = !oc_solver_step(solver, NULL);
    const double energy = stepped ? oc_solver_state(solver)->field_energy : NAN;
    oc_solver_free(solver);
    return energy;
}

static void assert_child_succeeds(pid_t child) {
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

TEST(threads_work_beside_much_thread_local_data) {
    hosts_own[0] = 1;
    for (int degree = 1; degree <= 2; degree++)
        for (int robust = 0; robust <= (degree == 1); robust++) {
            const oc_iteration *iteration = robust ? oc_iteration_robust() : oc_iteration_picard();
            oc_solver *shared = plasma(3, iteration, degree);
            assert_int_equal(oc_team_size(shared->sharing->team), 3);
            oc_team_forbid_helping(shared->sharing->team);
            assert_true(field_energy_after_steps(shared) ==
                        field_energy_after_steps(plasma(1, iteration, degree)));
        }
}

TEST(a_forked_child_can_step_and_free) {
    const double expected = field_energy_after_steps(plasma(1, oc_iteration_picard(), 1));
    oc_solver *solver = plasma(2, oc_iteration_picard(), 1);
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(field_energy_after_steps(solver) != expected);
    }
    assert_child_succeeds(child);
    assert_true(field_energy_after_steps(solver) == expected);
}

/* A worker that left it open would take the signal, and the process would end. */
TEST(a_signal_that_the_host_blocks_waits_for_it) {
    oc_solver *solver = plasma(2, oc_iteration_picard(), 1);
    sigset_t term, earlier;
    int received = 0;
    sigemptyset(&term);
    sigaddset(&term, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &term, &earlier);
    assert_false(sigismember(&earlier, SIGTERM));
    kill(getpid(), SIGTERM);
    field_energy_after_steps(solver);
    assert_int_equal(sigwait(&term, &received), 0);
    assert_int_equal(received, SIGTERM);
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
}

TEST(workers_round_as_the_caller_does) {
    oc_solver *solvers[] = {plasma(1, oc_iteration_picard(), 1),
                            plasma(2, oc_iteration_picard(), 1)};
    const double nearest = field_energy_after_steps(plasma(1, oc_iteration_picard(), 1));
    oc_team_forbid_helping(solvers[1]->sharing->team);
    fesetround(FE_UPWARD);
    const double alone = field_energy_after_steps(solvers[0]),
                 shared = field_energy_after_steps(solvers[1]);
    fesetround(FE_TONEAREST);
    assert_true(alone == shared && alone != nearest);
}

RUN_TESTS(T(threads_work_beside_much_thread_local_data), T(a_forked_child_can_step_and_free),
          T(a_signal_that_the_host_blocks_waits_for_it), T(workers_round_as_the_caller_does))
