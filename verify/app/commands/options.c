#include "app/commands/options.h"

#include "io/number.h"
#include "io/text.h"

#include <getopt.h>
#include <string.h>

static const struct {
    const char *name, *value, *meaning;
} known[OPTION_COUNT] = {
    {"--out", "DIR", "where to write; the folder is created"},
    {"--force", NULL, "replace files that are not ours, and saved states; never an input"},
    {"--set", "KEY=VALUE", "override a deck key; may be repeated"},
    {"--plot", NULL, "draw energies, drift, constraints, phase space, and rho and E along x"},
    {"--check", NULL, "hold the start and a few steps to every equation of the method"},
    {"--check-every", "N", "the same, and every N-th step too"},
    {"--full", NULL,
     "the paper's whole mesh everywhere, and every driver on every fault (minutes)"},
    {"--kernel", "NAME|PATH",
     "fast (default), reference, fast-avx512, fast-avx2, fast-baseline, or a library"},
    {"--threads", "N", "how many threads (default: all cores); results do not depend on it"},
    {"--seed", "S", "seed of all that is random (default 12345)"},
    {"--trials", "N",
     "random trials or problems per degree, in place of each driver's usual number"},
    {"--replay", "FILE", "examine only the input that a failure saved"},
    {"--expect-fail", "PATTERN", "checks with this in their name must fail; may be repeated"},
    {"--rtol", "[COLUMN=]X", "relative tolerance, for one column or all; may be repeated"},
    {"--atol", "[COLUMN=]X", "absolute tolerance, likewise"},
    {"--exact", NULL, "demand equal bits"},
    {"--quiet", NULL, "print only failures"},
    {"--help", NULL, "print this help"},
    {"--version", NULL, "print the version"}};

static bool is_allowed(int option, unsigned allowed) {
    return (allowed | TAKES(QUIET) | TAKES(HELP) | TAKES(VERSION)) >> option & 1;
}

static bool add_word(word_list *list, const char *word, oc_error *error) {
    if (list->count == MAX_WORDS - 1)
        return refuse(error, "expected fewer than %d of these", MAX_WORDS);
    list->word[list->count++] = word;
    return true;
}

static bool take_value(options *out, option_name option, const char *value, oc_error *error) {
    if (!*value) return refuse(error, "found no value; expected %s", known[option].value);
    switch (option) {
    case OPTION_OUT: out->out = value; return true;
    case OPTION_REPLAY: out->replay = value; return true;
    case OPTION_SET: return add_word(&out->sets, value, error);
    case OPTION_EXPECT_FAIL: return add_word(&out->known_failures, value, error);
    case OPTION_KERNEL: return add_word(&out->kernels, value, error);
    case OPTION_THREADS: return number_read_integer(value, 1, OC_MAX_THREADS, &out->threads, error);
    case OPTION_CHECK_EVERY:
        return number_read_integer(value, 1, 2000000000, &out->check_every, error);
    case OPTION_SEED: return number_read_integer(value, 0, UINT32_MAX, &out->seed, error);
    case OPTION_TRIALS: return number_read_integer(value, 1, 1000000000, &out->trials, error);
    default: return tolerances_add(&out->tolerances, value, option == OPTION_RTOL, error);
    }
}

static bool find_option(const char *word, unsigned allowed, option_name *found, oc_error *error) {
    const fixed_string name =
        strcmp(word, "-h") ? formatted("%.*s", (int)strcspn(word, "="), word) : formatted("--help");
    option_name nearest = OPTION_HELP;
    for (int option = 0; option < OPTION_COUNT; option++) {
        if (strcmp(name.text, known[option].name) == 0 && !is_allowed(option, allowed))
            return refuse(error, "%s does not apply to this command; see --help", name.text);
        if (is_allowed(option, allowed) && text_distance(name.text, known[option].name) <
                                               text_distance(name.text, known[nearest].name))
            nearest = (option_name)option;
    }
    *found = nearest;
    if (!strcmp(name.text, known[nearest].name)) return true;
    if (3 * text_distance(name.text, known[nearest].name) > strlen(name.text) + 1)
        return refuse(error, "unknown option %.80s; see --help", name.text);
    return refuse(error, "unknown option %.80s; the nearest is %s", name.text, known[nearest].name);
}

/* Reads one option and its value. getopt_long is not used, because it would accept a part of a
 * name, and would take the next option for a value. */
static bool take_option(options *out, const char *word, const char *value, unsigned allowed,
                        oc_error *error) {
    option_name option = OPTION_HELP;
    if (!find_option(word, allowed, &option, error)) return false;
    const char *name = known[option].name;
    const bool is_attached = strchr(word, '=') != NULL;
    out->given[option] = true;
    if (!known[option].value) return !is_attached || refuse(error, "%s takes no value", name);
    out->value[option] = value && (is_attached || !text_prefix(value, "--")) ? value : "";
    return take_value(out, option, out->value[option], error) ||
           error_add_context(error, "%s", name);
}

static bool take_operand(options *out, const char *word, oc_error *error) {
    return add_word(&out->operands, word, error) || error_add_context(error, "operands");
}

bool options_parse(options *out, int count, char *const *words, unsigned allowed, oc_error *error) {
    enum { OPERAND = 1 }; /* what getopt_long returns for one, as the first character here asks */
    struct option long_options[OPTION_COUNT + 1] = {{0}};
    for (int o = 0; o < OPTION_COUNT; o++)
        long_options[o] = (struct option){
            known[o].name + 2, known[o].value ? required_argument : no_argument, NULL, 0};
    out->seed = DEFAULT_SEED;
    optind = 0;
    for (int at = 1, found; (found = getopt_long(count, words, "-:h", long_options, NULL)) != -1;
         at = optind)
        if (!(found == OPERAND
                  ? take_operand(out, optarg, error)
                  : take_option(out, words[at], found ? NULL : optarg, allowed, error)))
            return false;
    for (; optind < count; optind++)
        if (!take_operand(out, words[optind], error)) return false;
    out->seed_line = formatted("seed=%ld", out->seed);
    if (out->given[OPTION_SEED]) out->sets.word[out->sets.count++] = out->seed_line.text;
    out->tolerances.exact = out->given[OPTION_EXACT];
    out->tolerances.quiet = out->given[OPTION_QUIET];
    return true;
}

void options_append(fixed_string *command, const options *given, unsigned left_out) {
    for (int option = 0; option < OPTION_COUNT; option++) {
        if (!given->given[option] || left_out >> option & 1) continue;
        append_shell_word(command, known[option].name);
        if (known[option].value)
            append_shell_word(command, path_as_word(given->value[option]).text);
    }
}

void options_print_help(unsigned allowed) {
    puts("\nOptions:");
    for (int option = 0; option < OPTION_COUNT; option++)
        if (is_allowed(option, allowed))
            printf("  %-22s %s\n",
                   formatted("%s %s", known[option].name,
                             known[option].value ? known[option].value : "")
                       .text,
                   known[option].meaning);
}
