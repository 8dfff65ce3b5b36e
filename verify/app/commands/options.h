/* The command line. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "app/compare/tolerances.h"
#include "io/files.h"

typedef enum {
    OPTION_OUT,
    OPTION_FORCE,
    OPTION_SET,
    OPTION_PLOT,
    OPTION_CHECK,
    OPTION_CHECK_EVERY,
    OPTION_FULL,
    OPTION_KERNEL,
    OPTION_THREADS,
    OPTION_SEED,
    OPTION_TRIALS,
    OPTION_REPLAY,
    OPTION_EXPECT_FAIL,
    OPTION_RTOL,
    OPTION_ATOL,
    OPTION_EXACT,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option_name;

/* The bit of one option, in a set of the options that a command takes. */
#define TAKES(name) (1U << OPTION_##name)

enum { MAX_WORDS = 256, DEFAULT_SEED = 12345 };

typedef struct {
    size_t count;
    const char *word[MAX_WORDS];
} word_list;

/* A parsed command line. */
typedef struct {
    bool given[OPTION_COUNT];
    const char *value[OPTION_COUNT]; /* each option's last value, as it was typed */
    word_list operands, sets, kernels, known_failures;
    const char *out, *replay;
    long threads, seed, trials, check_every;
    tolerances tolerances;
    fixed_string seed_line;  /* --seed as a line of a deck */
    file_path program;       /* the program as typed, without a driver's name at its end */
    fixed_string invocation; /* the program and the command, as typed */
    fixed_string typed;      /* the whole line */
    bool standalone;         /* it is a driver's own program, which takes no driver's name */
} options;

/* Parses a command line, apart from its first word. Options may stand anywhere among the operands.
 * `allowed` is a set of TAKES() bits. */
bool options_parse(options *out, int count, char *const *words, unsigned allowed, oc_error *error);

/* Appends to `command` the options that were given, except those in the set `left_out`. */
void options_append(fixed_string *command, const options *given, unsigned left_out);
void options_print_help(unsigned allowed);

#endif
