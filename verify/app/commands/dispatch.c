#include "app/commands/dispatch.h"

#include "app/commands/commands.h"
#include "app/commands/registry.h"
#include "decks/deck_keys.h"
#include "io/platform.h"
#include "io/terminal.h"
#include "io/text.h"

#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static void list_drivers(void) {
    puts("\nDrivers:");
    for (size_t i = 0; i < driver_count; i++)
        printf("  %-20s %s\n", drivers[i]->name, drivers[i]->summary);
}

static void list_deck_keys(void) {
    printf("\nShipped cases:\n  %s\n", ORBITCHECK_CASES);
    deck_keys_print_help(stdout);
}

typedef struct {
    const char *name, *operands, *summary, *example;
    size_t least_operands, most_operands;
    unsigned allowed;
    command_function *run;
    void (*more_help)(void);
} command;

#define SOLVES (TAKES(OUT) | TAKES(FORCE) | TAKES(KERNEL) | TAKES(THREADS) | TAKES(SEED))

static const command commands[] = {
    {.name = "paper",
     .operands = "",
     .summary = "Regenerate the paper's tables and figures, by default in reports/latest.",
     .example = "--out paper",
     .least_operands = 0,
     .most_operands = 0,
     .allowed = SOLVES | TAKES(FULL) | TAKES(EXPECT_FAIL),
     .run = command_paper},
    {.name = "verify",
     .operands = " [DRIVER...]",
     .summary = "Run the drivers (all, if none is named), by default into reports/latest/verify.",
     .example = "chain-rule exact --trials 500",
     .least_operands = 0,
     .most_operands = MAX_WORDS,
     .allowed = SOLVES | TAKES(FULL) | TAKES(TRIALS) | TAKES(REPLAY) | TAKES(EXPECT_FAIL),
     .run = command_verify,
     .more_help = list_drivers},
    {.name = "run",
     .operands = " DECK",
     .summary = "Run a deck, or a shipped case by its name, by default into the current folder.",
     .example = "landau_weak --set spline_order=3 --plot --out landau",
     .least_operands = 1,
     .most_operands = 1,
     .allowed = SOLVES | TAKES(SET) | TAKES(PLOT) | TAKES(CHECK) | TAKES(CHECK_EVERY),
     .run = command_run,
     .more_help = list_deck_keys},
    {.name = "audit",
     .operands = " DECK BEFORE AFTER",
     .summary =
         "Check one step of any code from two saved states, by default into reports/latest/audit.",
     .example = "my.deck my_state_10 my_state_11",
     .least_operands = 3,
     .most_operands = 3,
     .allowed = TAKES(OUT) | TAKES(FORCE) | TAKES(SET) | TAKES(EXPECT_FAIL),
     .run = command_audit},
    {.name = "compare",
     .operands = " EXPECTED ACTUAL",
     .summary = "Compare two CSV files, or two folders of them.",
     .example = "before after --rtol field_energy=1e-8",
     .least_operands = 2,
     .most_operands = 2,
     .allowed = TAKES(RTOL) | TAKES(ATOL) | TAKES(EXACT),
     .run = command_compare},
    {.name = "bench",
     .operands = " [DECK]",
     .summary = "Time reference beside fast, or beside each --kernel, on warm_3d or a deck; write "
                "bench.csv.",
     .example = "--set spline_order=1 --kernel fast --kernel fast-baseline",
     .least_operands = 0,
     .most_operands = 1,
     .allowed = SOLVES | TAKES(SET),
     .run = command_bench}};

static const char exit_help[] =
    "\nExit status: 0 all holds; 1 a check failed, tables differ or a solve did not\n"
    "converge; 2 bad usage, bad input or a failed write.\n";

static void print_overview(FILE *file) {
    fputs("orbitcheck verifies an energy-conserving particle-in-cell method and its kernels.\n",
          file);
    for (const command *c = commands; c < commands + COUNT_OF(commands); c++)
        fprintf(file, "\n  orbitcheck %s%s [options]\n      %s\n      Example: orbitcheck %s %s\n",
                c->name, c->operands, c->summary, c->name, c->example);
    fprintf(file, "\n`orbitcheck COMMAND --help` lists a command's options.\n%s", exit_help);
}

static void print_help(const command *c, const char *only_driver) {
    if (only_driver)
        printf("Usage: orbitcheck-%s [options]\nChecks: %s.\nExample: orbitcheck-%s --kernel "
               "reference --out results\n",
               only_driver, driver_find(only_driver)->summary, only_driver);
    else
        printf("Usage: orbitcheck %s%s [options]\n%s\nExample: orbitcheck %s %s\n", c->name,
               c->operands, c->summary, c->name, c->example);
    options_print_help(c->allowed);
    if (c->more_help && !only_driver) c->more_help();
    fputs(exit_help, stdout);
}

static exit_status print_version(void) {
    printf("orbitcheck %s (%s, kernel %s)\n", ORBITCHECK_VERSION, ORBITCHECK_COMPILER,
           oc_kernel_name(oc_kernel_find("fast")));
    return EXIT_HOLDS;
}

static const command *find_command(const char *name, oc_error *error) {
    const command *nearest = commands;
    for (const command *c = commands; c < commands + COUNT_OF(commands); c++)
        if (text_distance(name, c->name) < text_distance(name, nearest->name)) nearest = c;
    if (strcmp(name, nearest->name) == 0) return nearest;
    (void)refuse(error, "unknown command \"%.80s\"; the nearest is \"%s\" (see --help)", name,
                 nearest->name);
    return NULL;
}

static exit_status dispatch(int count, char **words, const char *only_driver, oc_error *error) {
    static options given; /* too large for a small stack */
    const int taken = only_driver ? 1 : 2;
    const command *c = find_command(only_driver ? "verify" : words[1], error);
    given = (options){.standalone = only_driver != NULL};
    if (!c || !options_parse(&given, count - taken + 1, words + taken - 1, c->allowed, error))
        return EXIT_REFUSED;
    if (given.given[OPTION_HELP]) {
        print_help(c, only_driver);
        return EXIT_HOLDS;
    }
    if (given.given[OPTION_VERSION]) return print_version();
    const size_t operands = given.operands.count;
    if (operands < c->least_operands || operands > (only_driver ? 0 : c->most_operands)) {
        (void)refuse(error, "found %zu operand(s); usage: orbitcheck%c%s%s [options]", operands,
                     only_driver ? '-' : ' ', only_driver ? only_driver : c->name,
                     only_driver ? "" : c->operands);
        return EXIT_REFUSED;
    }
    if (only_driver) given.operands = (word_list){1, {only_driver}};
    const size_t suffix = only_driver ? 1 + strlen(only_driver) : 0;
    given.program = path_format("%.*s", (int)(strlen(words[0]) - suffix), words[0]);
    for (int i = 0; i < count; i++) {
        append_shell_word(&given.typed, words[i]);
        if (i + 1 == taken) given.invocation = given.typed;
    }
    return c->run(&given, error);
}

static exit_status start(int count, char **words, const char *only_driver, oc_error *error) {
    if (only_driver) return dispatch(count, words, only_driver, error);
    if (count < 2 || !strcmp(words[1], "--help") || !strcmp(words[1], "-h") ||
        !strcmp(words[1], "help")) {
        print_overview(count < 2 ? stderr : stdout);
        return count < 2 ? EXIT_REFUSED : EXIT_HOLDS;
    }
    return strcmp(words[1], "--version") ? dispatch(count, words, NULL, error) : print_version();
}

/* Opens /dev/null on each standard stream that is closed, or its number would go to the next file
 * that is opened. Standard output is opened read-only, so that lost results count as a failed
 * write. */
static void fill_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDERR_FILENO ? O_WRONLY : O_RDONLY);
}

/* The driver that the program was called as, through a link such as orbitcheck-chain-rule. NULL if
 * it was called by another name. */
static const char *driver_called(const char *program) {
    const char *slash = strrchr(program, '/'), *name = slash ? slash + 1 : program;
    const size_t prefix = text_prefix(name, "orbitcheck-");
    return prefix && driver_find(name + prefix) ? name + prefix : NULL;
}

int command_main(int count, char **words) {
    const char *program = count ? words[0] : "";
    fill_closed_streams();
    platform_start(program);
    fesetenv(FE_DFL_ENV); /* linking with -ffast-math flushes small numbers to zero */
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* past a file-size limit, let the write fail and be reported */
    signal(SIGCHLD, SIG_DFL); /* a caller that ignores it would leave no child to wait for */
    oc_error error = {0};
    int status = (int)start(count, words, driver_called(program), &error);
    if (fflush(stdout) || ferror(stdout))
        (void)refuse(&error, "cannot write to standard output: %s", strerror(errno));
    if (error.status) status = (int)error_report(&error);
    if (status && interrupt_signal()) status = 128 + interrupt_signal();
    if (in_child_process()) child_finish(status);
    return status;
}
