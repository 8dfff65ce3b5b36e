#include "checks/child.h"

#include "io/platform.h"
#include "io/terminal.h"
#include "trials/trial_file.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static child_record unread_record;
static child_record *own_record = &unread_record;

child_record *child_own_record(void) {
    return own_record;
}

bool in_child_process(void) {
    return own_record != &unread_record;
}

void child_abandon(const char *offence) {
    own_record->offence = offence;
    _exit(EXIT_FAILED);
}

/* Counts ticks, not time, so that being suspended is not taken for a hang. */
static void watch_for_hang(int signal_number) {
    static unsigned long serial;
    static int ticks;
    (void)signal_number;
    if (platform_parent_is_gone()) _exit(EXIT_FAILED);
    ticks = own_record->call.function && own_record->call.serial == serial ? ticks + 1 : 0;
    serial = own_record->call.serial;
    if (ticks >= 2 * HANG_SECONDS) child_abandon("hung (no return within 5 seconds)");
}

static void become_child(child_record *record) {
    own_record = record;
    platform_follow_parent();
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = watch_for_hang, .sa_flags = SA_RESTART},
              NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 500000}, {0, 500000}}, NULL);
}

bool child_start(child *out, oc_error *error) {
    *out = (child){0};
    child_record *record =
        mmap(NULL, sizeof *record, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (record == MAP_FAILED) return out_of_memory(error);
    fflush(NULL);
    *out = (child){.pid = fork(), .record = record};
    if (out->pid == 0) become_child(record);
    if (out->pid >= 0) return true;
    const int cause = errno;
    child_release(out);
    return refuse(error, "cannot start a process: %s", strerror(cause));
}

void child_finish(int status) {
    own_record->finished = true;
    exit(status);
}

void child_wait(child *running) {
    while (waitpid(running->pid, &running->status, 0) < 0 && errno == EINTR)
        if (interrupt_signal()) kill(running->pid, interrupt_signal());
}

child *child_wait_any(child *running, size_t count) {
    for (;;) {
        int status;
        const pid_t pid = wait(&status);
        if (pid < 0 && errno != EINTR) return NULL;
        for (child *c = running; c < running + count; c++)
            if (c->pid == pid) {
                c->status = status;
                return c;
            }
    }
}

void child_describe_end(const child *ended, char *text, size_t size) {
    const outside_call call = ended->record->call;
    append(text, size, "%s ", call.function ? call.function : "the process");
    if (ended->record->offence)
        append(text, size, "%s", ended->record->offence);
    else if (WIFSIGNALED(ended->status))
        append(text, size, "crashed (%s)", strsignal(WTERMSIG(ended->status)));
    else
        append(text, size, "ended the program with status %d", WEXITSTATUS(ended->status));
    if (!call.function || !call.degree) return;
    append(text, size, "\ninput: ");
    orbit_describe(call.degree, call.n, &call.orbit, text, size);
}

void child_release(child *ended) {
    if (ended->record) munmap(ended->record, sizeof *ended->record);
    *ended = (child){0};
}
