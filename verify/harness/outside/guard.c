#include "harness/outside/guard.h"

#include "harness/processes/abnormal_end.h"
#include "harness/processes/watchdog.h"

#include <fcntl.h>
#include <fenv.h>
#include <math.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A buffer on which a stray write shows: it has marked values before it, and unmapped memory around
 * it. */
typedef struct {
    char *mapping;
    size_t bytes;
    double *begin, *end; /* of the writable part */
} fence;

/* The mark before a fenced buffer. No calculation gives this value, and it changes when anything is
 * added to it. */
#define FENCE_MARK 0x1.badcafe0ddba1p-1000

enum { MOAT_BYTES = 1 << 24, PAGE_MULTIPLE = 1 << 16 };

static bool fence_create(fence *out, size_t doubles) {
    const size_t bytes = (2 * doubles * sizeof(double) / PAGE_MULTIPLE + 1) * PAGE_MULTIPLE;
    out->bytes = bytes + 2 * (size_t)MOAT_BYTES;
    out->mapping = mmap(NULL, out->bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (out->mapping == MAP_FAILED) return false;
    out->begin = (double *)(out->mapping + MOAT_BYTES);
    out->end = out->begin + bytes / sizeof(double);
    return mprotect(out->begin, bytes, PROT_READ | PROT_WRITE) == 0;
}

/* Where the marks before a buffer of `count` doubles begin. They reach far back, as an index that
 * was not wrapped can land several meshes before the buffer. */
static double *first_mark(const fence *f, size_t count) {
    const size_t wanted = count + (count < 12 ? 12 : 8 * count), room = (size_t)(f->end - f->begin);
    return f->end - (wanted < room ? wanted : room);
}

/* Lends the last `count` doubles of the buffer, and puts marks before them. */
static double *fence_lend(const fence *f, size_t count) {
    for (double *at = first_mark(f, count); at < f->end - count; at++) *at = FENCE_MARK;
    return f->end - count;
}

/* Whether all marks are unchanged. It checks the first, and that each equals the next. */
static bool fence_is_intact(const fence *f, size_t count) {
    const double *const first = first_mark(f, count), *const end = f->end - count;
    return first >= end ||
           (*first == FENCE_MARK && memcmp((const char *)first, (const char *)(first + 1),
                                           (size_t)(end - first - 1) * sizeof *first) == 0);
}

/* Whether an address lies in the unmapped memory on either side. */
static bool fence_surrounds(const fence *f, const char *address) {
    return address >= f->mapping && address < f->mapping + f->bytes;
}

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
    abnormal_end_abandon_call(strayed ? overrun : NULL, signal_number);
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

/* Descriptors of our working folder, and of the one that the library chose as it loaded, if any. */
static int own_folder = -1, kernel_folder = -1;

static void change_folder(int folder) {
    if (folder >= 0 && fchdir(folder) != 0) abnormal_end_abandon_call("lost the working folder", 0);
}

void guard_begin_loading(void) {
    if (own_folder < 0) own_folder = open(".", O_RDONLY | O_CLOEXEC);
    child_own_record()->call.degree = 0;
    child_own_record()->call.function = "its start-up code";
    watchdog_call_begins(CALL_LOADING);
}

void guard_end_loading(void) {
    struct stat ours, now;
    if (fstat(own_folder, &ours) == 0 && stat(".", &now) == 0 &&
        (ours.st_dev != now.st_dev || ours.st_ino != now.st_ino))
        kernel_folder = open(".", O_RDONLY | O_CLOEXEC);
    guard_leave();
    guard_undo_changes();
}

void guard_undo_changes(void) {
    fesetenv(FE_DFL_ENV);
    change_folder(own_folder);
}

/* Records a call, and says whether it is the first of this function at this degree. The names are
 * string literals, so their addresses tell them apart. */
static call_kind note_call(const char *function, int degree) {
    enum { MOST_FUNCTIONS = 16 };
    static struct {
        const char *function;
        unsigned degrees;
    } called[MOST_FUNCTIONS];
    size_t i = 0;
    while (i < MOST_FUNCTIONS - 1 && called[i].function && called[i].function != function) i++;
    const bool is_first = !(called[i].degrees >> degree & 1);
    called[i].function = function;
    called[i].degrees |= 1U << degree;
    return is_first ? CALL_FIRST : CALL_USUAL;
}

void guard_enter(const char *function, int degree, const int n[3], const oc_orbit *orbit) {
    volatile outside_call *call = &child_own_record()->call;
    child_own_record()->has_called_kernel = true;
    change_folder(kernel_folder);
    call->degree = degree;
    for (int a = 0; a < 3; a++) {
        call->n[a] = n[a];
        call->orbit.start[a] = orbit->start[a];
        call->orbit.shift[a] = orbit->shift[a];
    }
    call->function = function;
    watchdog_call_begins(note_call(function, degree));
}

void guard_leave(void) {
    watchdog_call_ends();
    child_own_record()->call.function = NULL;
}

double *guard_lend_current(const double *current, size_t count) {
    return memcpy(fence_lend(&current_fence, count), current, count * sizeof *current);
}

bool guard_current_is_intact(size_t count) {
    return fence_is_intact(&current_fence, count);
}

void guard_return_current(double *current, const double *lent, size_t count) {
    if (!guard_current_is_intact(count)) abnormal_end_abandon_call(overrun, 0);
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
    if (!fence_is_intact(&result_fence, count)) abnormal_end_abandon_call(overrun, 0);
    for (size_t i = 0; i < count; i++)
        if (isnan(results[i]))
            abnormal_end_abandon_call("left its output unset, or set it to NaN", 0);
    guard_leave();
}
