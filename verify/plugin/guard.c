#include "plugin/guard.h"

#include "checks/child.h"
#include "plugin/fence.h"

#include <math.h>
#include <signal.h>
#include <string.h>

static fence current_fence, result_fence;
static const char overrun[] = "wrote past its buffer";

static void on_crash(int signal_number, siginfo_t *info, void *context) {
    (void)context;
    if (!child_own_record()->call.function) { /* our own, which a debugger should see as it is */
        signal(signal_number, SIG_DFL);
        raise(signal_number);
        return;
    }
    const bool strayed = (signal_number == SIGSEGV || signal_number == SIGBUS) &&
                         (fence_surrounds(&current_fence, info->si_addr) ||
                          fence_surrounds(&result_fence, info->si_addr));
    child_abandon(strayed ? overrun : NULL, signal_number);
}

bool guard_prepare(void) {
    static char stack[1 << 17]; /* for the handler, when the kernel has used up the real one */
    if (current_fence.mapping) return true;
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    const struct sigaction action = {.sa_sigaction = on_crash, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
    for (size_t i = 0; i < COUNT_OF(crashes); i++) sigaction(crashes[i], &action, NULL);
    return fence_create(&current_fence, MOST_FENCED_VALUES) &&
           fence_create(&result_fence, MOST_RESULTS);
}

void guard_enter(const char *function, int degree, const int n[3], const oc_orbit *orbit) {
    volatile outside_call *call = &child_own_record()->call;
    call->serial++;
    call->degree = degree;
    for (int a = 0; a < 3; a++) {
        call->n[a] = n[a];
        call->orbit.start[a] = orbit->start[a];
        call->orbit.shift[a] = orbit->shift[a];
    }
    call->function = function;
}

void guard_leave(void) {
    child_own_record()->call.function = NULL;
}

double *guard_lend_current(const double *current, size_t count) {
    return memcpy(fence_lend(&current_fence, count), current, count * sizeof *current);
}

bool guard_current_is_intact(size_t count) {
    return fence_is_intact(&current_fence, count);
}

void guard_return_current(double *current, const double *lent, size_t count) {
    if (!guard_current_is_intact(count)) child_abandon(overrun, 0);
    guard_leave();
    memcpy(current, lent, count * sizeof *current);
}

void fill_with_nan(double *values, size_t count) {
    for (size_t i = 0; i < count; i++) values[i] = NAN;
}

double *guard_blank_results(size_t count) {
    double *results = fence_lend(&result_fence, count);
    fill_with_nan(results, count);
    return results;
}

void guard_accept_results(const double *results, size_t count) {
    if (!fence_is_intact(&result_fence, count)) child_abandon(overrun, 0);
    for (size_t i = 0; i < count; i++)
        if (isnan(results[i])) child_abandon("left its output unset, or set it to NaN", 0);
    guard_leave();
}
