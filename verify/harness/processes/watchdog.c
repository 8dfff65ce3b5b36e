#include "harness/processes/watchdog.h"

#include "decks/call_mark.h"
#include "io/platform.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>

/* The watchdog's times, in milliseconds. A kernel that has hung once is given little time from then
 * on, or its input could never be shrunk. */
enum { TICK = 100, TICK_AFTER_A_HANG = 10, PATIENCE_AFTER_A_HANG = 30, TIME_TO_GIVE_UP = 2000 };

typedef struct {
    long milliseconds;
    const char *misbehaviour;
} patience;

static const patience for_calls[] = {
    [CALL_USUAL] = {.milliseconds = 5000, .misbehaviour = "hung (no return within 5 seconds)"},
    [CALL_FIRST] = {.milliseconds = 20000, .misbehaviour = "hung (no return within 20 seconds)"},
    [CALL_LOADING] = {.milliseconds = 60000, .misbehaviour = "hung (no return within 60 seconds)"}};

/* How long a call into the solver may take. A driver's calls take a second at most, so this leaves
 * room for a sanitizer or an emulator. */
static const patience for_solver = {
    .milliseconds = 90000,
    .misbehaviour = "hung (a call into the solver did not return within 90 seconds)"};

/* How long the driver may go without progress after a call was given up. That call may have held a
 * lock, such as that of malloc. */
static const patience after_giving_up = {
    .milliseconds = 30000, .misbehaviour = "could not go on after a call had crashed or hung"};

static hang_remedies remedy;
static pthread_t caller;
static atomic_bool watches_solver, gave_up_a_call;
static atomic_int kind_under_way;

/* Counts the beginnings and ends of calls, and so is odd while one is under way. */
static atomic_ulong calls, overdue_call;

void watchdog_call_begins(call_kind kind) {
    atomic_store_explicit(&kind_under_way, (int)kind, memory_order_relaxed);
    atomic_store_explicit(&calls, (calls + 1) | 1, memory_order_release);
}

void watchdog_call_ends(void) {
    atomic_store_explicit(&calls, calls + calls % 2, memory_order_release);
}

void watchdog_call_is_given_up(void) {
    gave_up_a_call = true;
    watchdog_call_ends();
}

void watchdog_watch_solver(bool wanted) {
    watches_solver = wanted;
}

/* Gives up the overdue call, unless it has returned since the signal was sent. */
static void on_overdue(int signal_number) {
    (void)signal_number;
    if (calls % 2 && calls == overdue_call)
        remedy.give_up_call(for_calls[kind_under_way].misbehaviour);
}

/* The watchdog's thread. It adds up its own sleeps and reads no clock, so that being suspended is
 * not taken for a hang. */
static void *watch(void *unused) {
    unsigned long call = 0;
    int solver_call = 0;
    long waited = 0, allowed = 0;
    while (!platform_parent_is_gone()) {
        const long tick = overdue_call ? TICK_AFTER_A_HANG : TICK;
        nanosleep(&(struct timespec){0, tick * 1000000}, NULL);
        waited = call == calls && solver_call == call_mark_number() ? waited + tick : 0;
        call = calls;
        solver_call = call_mark_number();
        const patience *given = &for_calls[kind_under_way];
        if (call % 2 == 0) {
            if (watches_solver && solver_call && waited >= for_solver.milliseconds)
                remedy.end_process(for_solver.misbehaviour);
            if (gave_up_a_call && waited >= after_giving_up.milliseconds)
                remedy.end_process(after_giving_up.misbehaviour);
        } else if (call == overdue_call) {
            if (waited >= allowed + TIME_TO_GIVE_UP) remedy.end_process(given->misbehaviour);
        } else {
            allowed = overdue_call ? PATIENCE_AFTER_A_HANG : given->milliseconds;
            if (waited < allowed) continue;
            overdue_call = call;
            pthread_kill(caller, SIGALRM);
        }
    }
    remedy.end_process("lost its parent");
    return unused;
}

int watchdog_start(hang_remedies remedies) {
    remedy = remedies;
    caller = pthread_self();
    watches_solver = gave_up_a_call = false;
    calls = overdue_call = 0;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_overdue, .sa_flags = SA_RESTART}, NULL);
    sigset_t all, before;
    pthread_t thread;
    pthread_attr_t small;
    sigfillset(&all);
    pthread_attr_init(&small);
    pthread_attr_setdetachstate(&small, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&small, 1 << 20);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int failure = pthread_create(&thread, &small, watch, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&small);
    return failure;
}
