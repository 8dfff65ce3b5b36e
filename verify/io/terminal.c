#include "io/terminal.h"

#include "io/platform.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

void print_coloured(colour shade, const char *text) {
    const char *plain = getenv("NO_COLOR");
    if (isatty(STDOUT_FILENO) && !(plain && *plain))
        printf("\033[%dm%s\033[0m", (int)shade, text);
    else
        fputs(text, stdout);
}

static const volatile bool *own_turn;

void progress_take_turns(const volatile bool *turn) {
    own_turn = turn;
}

progress_bar progress_begin(const char *label, double total) {
    const double now = platform_seconds();
    return (progress_bar){.label = label && isatty(STDERR_FILENO) ? label : NULL,
                          .total = total,
                          .started = now,
                          .shown = now};
}

void progress_update(progress_bar *bar, double done) {
    if (!bar->label || (own_turn && !*own_turn) || done <= 0 ||
        platform_seconds() - bar->shown < 0.25)
        return;
    bar->shown = platform_seconds();
    const double part = done / bar->total;
    const long left = (long)((bar->shown - bar->started) * (1 - part) / part + 0.5);
    fprintf(stderr, "\r%.30s [%-20.*s] %3.0f%%  %ld:%02ld left\033[K", bar->label, (int)(20 * part),
            "####################", 100 * part, left / 60, left % 60);
}

void progress_end(const progress_bar *bar) {
    if (bar->label && bar->shown > bar->started) fputs("\r\033[K", stderr);
}

static volatile sig_atomic_t received, first_order_at;

/* Records a signal. A second order to stop, two seconds or more after the first, ends the process
 * at once. SIGUSR1 and SIGXCPU never do: they are a batch system's warnings, which it may repeat
 * while a state is being saved. */
static void note_interrupt(int signal_number) {
    const sig_atomic_t now = (sig_atomic_t)(time(NULL) & 0xFFFFFFF);
    received = signal_number;
    if (signal_number == SIGUSR1 || signal_number == SIGXCPU) return;
    if (first_order_at && now - first_order_at >= 2) _exit(128 + signal_number);
    if (!first_order_at) first_order_at = now;
}

static void handle_interrupts(void (*handler)(int)) {
    const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGXCPU};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction before, action = {.sa_handler = handler};
        sigaction(signals[i], NULL, &before);
        if (signals[i] != SIGHUP || before.sa_handler != SIG_IGN) /* nohup stays in force */
            sigaction(signals[i], &action, NULL);
    }
}

void interrupts_defer(void) {
    handle_interrupts(note_interrupt);
}

void interrupts_resume(void) {
    handle_interrupts(SIG_DFL);
}

int interrupt_signal(void) {
    return received;
}
