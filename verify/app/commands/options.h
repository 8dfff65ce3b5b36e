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

#define TAKES(name) (1U << OPTION_##name)

enum { MAX_WORDS = 256, DEFAULT_SEED = 12345 };

typedef struct {
    size_t count;
    const char *word[MAX_WORDS];
} word_list;

typedef struct {
    bool given[OPTION_COUNT];
    const char *value[OPTION_COUNT]; /* the last, as it was typed */
    word_list operands, sets, kernels, known_failures;
    const char *out, *replay;
    long threads, seed, trials, check_every;
    tolerances tolerances;
    fixed_string seed_line;  /* --seed as a line of a deck */
    file_path program;       /* as typed, less the driver's name if it ends in one */
    fixed_string invocation; /* the program and the command, as typed */
    fixed_string typed;      /* the whole line */
    bool standalone;         /* a driver's own program, which takes no driver's name */
} options;

/* The first word is passed over. Options may stand anywhere among the operands. `allowed` is a set
 * of TAKES(). */
bool options_parse(options *out, int count, char *const *words, unsigned allowed, oc_error *error);

/* Adds the options that were given to a command, but for the set `left_out`. */
void options_append(fixed_string *command, const options *given, unsigned left_out);
void options_print_help(unsigned allowed);

#endif
