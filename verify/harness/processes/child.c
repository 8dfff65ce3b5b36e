#include "harness/processes/child.h"

#include "harness/orbits/trial_file.h"
#include "harness/processes/abnormal_end.h"
#include "io/platform.h"
#include "io/terminal.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void become_child(child_record *record) {
    child_adopt_record(record);
    platform_follow_parent();
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    abnormal_ends_watch_for_hangs();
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
    child_own_record()->finished = true;
    exit(status);
}

static bool is_running(const child *c) {
    return c->pid > 0 && !c->has_ended;
}

void child_wait(child *running) {
    child_wait_any(running, 1);
}

void child_wait_any(child *running, size_t count) {
    for (;;) {
        for (const child *c = running; interrupt_signal() && c < running + count; c++)
            if (is_running(c)) kill(c->pid, interrupt_signal());
        int status;
        const pid_t pid = waitpid(count == 1 ? running->pid : -1, &status, 0);
        if (pid < 0 && errno != EINTR) return;
        for (child *c = running; c < running + count; c++)
            if (is_running(c) && c->pid == pid) {
                c->status = status;
                c->has_ended = true;
                return;
            }
    }
}

void child_stop(child *running) {
    if (!is_running(running)) return;
    kill(running->pid, SIGKILL);
    child_wait(running);
}

static void describe_own_call(marked_call call, char *text, size_t size) {
    if (!call.what) return;
    append(text, size, " %s %s\ninput: ", call.has_returned ? "after" : "in", call.what);
    if (call.step >= 0) {
        append(text, size, "degree %d, mesh %dx%dx%d, %zu particles, from step %ld", call.degree,
               call.n[0], call.n[1], call.n[2], call.count, call.step);
        return;
    }
    orbit_describe(call.degree, call.n, &call.first, text, size);
    if (call.count > 1) append(text, size, ", and %zu more orbits", call.count - 1);
}

void child_describe_end(const child *ended, char *text, size_t size) {
    const outside_call call = ended->record->call;
    const int signal_number =
        WIFSIGNALED(ended->status) ? WTERMSIG(ended->status) : ended->record->fatal_signal;
    if (ended->record->misbehaviour || signal_number)
        append(text, size, "%s", abnormal_end_describe(ended->record, signal_number).text);
    else
        append(text, size, "%s ended the program with status %d",
               call.function ? call.function : "the process", WEXITSTATUS(ended->status));
    if (!call.function) describe_own_call(ended->record->own_call, text, size);
    if (!call.function || !call.degree) return;
    append(text, size, "\ninput: ");
    orbit_describe(call.degree, call.n, &call.orbit, text, size);
}

void child_release(child *ended) {
    if (ended->record) munmap(ended->record, sizeof *ended->record);
    *ended = (child){0};
}
