#include "harness/processes/child.h"

#include "harness/orbits/trial_file.h"
#include "harness/processes/watchdog.h"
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

static child_record unread_record;
static child_record *own_record = &unread_record;

child_record *child_own_record(void) {
    return own_record;
}

bool in_child_process(void) {
    return own_record != &unread_record;
}

sigjmp_buf child_way_back;

/* Of this thread alone: a kernel's own threads have no way back. */
static _Thread_local volatile bool forgiving;

void child_abandon(const char *offence, int signal_number) {
    own_record->offence = offence;
    own_record->fatal_signal = signal_number;
    watchdog_call_is_given_up();
    if (forgiving && own_record->call.function) siglongjmp(child_way_back, 1);
    _exit(EXIT_FAILED);
}

static void give_up_call(const char *offence) {
    child_abandon(offence, 0);
}

static void end_process(const char *offence) {
    own_record->offence = offence;
    _exit(EXIT_FAILED);
}

bool child_has_offence(void) {
    return own_record->offence || own_record->fatal_signal;
}

bool child_is_forgiving(void) {
    return forgiving;
}

void child_begin_forgiving(void) {
    forgiving = true;
}

static phrase describe_offence(const child_record *record, int signal_number) {
    const char *function = record->call.function ? record->call.function : "the process";
    return record->offence ? phrase_of("%s %s", function, record->offence)
                           : phrase_of("%s crashed (%s)", function, strsignal(signal_number));
}

phrase child_end_forgiving(void) {
    const phrase offence =
        child_has_offence() ? describe_offence(own_record, own_record->fatal_signal) : (phrase){""};
    forgiving = false;
    own_record->call.function = own_record->offence = NULL;
    own_record->fatal_signal = 0;
    return offence;
}

static void become_child(child_record *record) {
    own_record = record;
    call_marks_keep_in(&record->own_call);
    platform_follow_parent();
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    const int failure = watchdog_start((hang_remedies){give_up_call, end_process});
    if (failure)
        notice("a hang will go unnoticed, as no thread could be started: %s", strerror(failure));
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

static bool is_running(const child *c) {
    return c->pid > 0 && !c->has_ended;
}

void child_wait(child *running) {
    child_wait_any(running, 1);
}

child *child_wait_any(child *running, size_t count) {
    for (;;) {
        for (const child *c = running; interrupt_signal() && c < running + count; c++)
            if (is_running(c)) kill(c->pid, interrupt_signal());
        int status;
        const pid_t pid = waitpid(count == 1 ? running->pid : -1, &status, 0);
        if (pid < 0 && errno != EINTR) return NULL;
        for (child *c = running; c < running + count; c++)
            if (is_running(c) && c->pid == pid) {
                c->status = status;
                c->has_ended = true;
                return c;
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
    if (ended->record->offence || signal_number)
        append(text, size, "%s", describe_offence(ended->record, signal_number).text);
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
