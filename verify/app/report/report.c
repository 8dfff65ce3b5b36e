#include "app/report/report.h"

#include "io/terminal.h"

#include <string.h>

/* Whether a failure is replayed with `run --check`, which names the equation at fault. That is so
 * for a saved deck that its own driver cannot replay. */
static bool is_for_run(const report_part *part, const check *failed) {
    return *failed->replay_file && part->driver->replays == REPLAYS_NOTHING;
}

fixed_string report_replay_command(const report *all, const report_part *part,
                                   const check *failed) {
    if (!*failed->replay_file) return part->rerun;
    const file_path saved = path_as_word(
        path_join(all->folder, path_join(part->subfolder, failed->replay_file).text).text);
    fixed_string command = {""};
    if (!is_for_run(part, failed)) {
        command = part->rerun;
        append_shell_word(&command, "--replay");
        append_shell_word(&command, saved.text);
        return command;
    }
    const file_path out = path_as_word(path_join(all->folder, "replayed").text);
    const char *const words[] = {all->program, "run", saved.text, "--check", "--out", out.text};
    for (size_t i = 0; i < COUNT_OF(words); i++) append_shell_word(&command, words[i]);
    if (all->kernel_option && !failed->kernel_stood_in) {
        append_shell_word(&command, "--kernel");
        append_shell_word(&command, path_as_word(all->kernel_option).text);
    }
    return command;
}

size_t report_count(const report *all, verdict wanted) {
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++) count += checks_count(all->parts[i].results, wanted);
    return count;
}

bool report_is_partial(const report *all) {
    return report_count(all, VERDICT_NOT_CHECKED) || report_count(all, VERDICT_KNOWN_FAILURE);
}

fixed_string report_tally(const report *all) {
    fixed_string text = formatted("%zu passed, %zu failed", report_count(all, VERDICT_PASS),
                                  report_count(all, VERDICT_FAIL));
    const size_t known = report_count(all, VERDICT_KNOWN_FAILURE),
                 unchecked = report_count(all, VERDICT_NOT_CHECKED);
    if (known) APPEND(text.text, ", %zu known failure%s", known, known > 1 ? "s" : "");
    if (unchecked) APPEND(text.text, ", %zu not checked", unchecked);
    return text;
}

static const char *without_degree(const check *c) {
    const char *colon = strchr(c->name, ':');
    return colon && !strncmp(c->name, "degree ", strlen("degree ")) ? colon : c->name;
}

/* Whether two checks saved the same input, at any degrees. The name of a saved input begins with
 * "degree<r>_". */
static bool share_an_input(const check *a, const check *b) {
    const char *first = strchr(a->replay_file, '_'), *second = strchr(b->replay_file, '_');
    return first && second && !strcmp(first, second);
}

/* Whether `b` fails as `a` does, but at another degree, or on the same deck. */
static bool fails_alike(const check *a, const check *b) {
    return b->verdict == VERDICT_FAIL &&
           (share_an_input(a, b) ||
            (without_degree(a) != a->name && !strcmp(without_degree(a), without_degree(b))));
}

fixed_string report_failure(const report_part *part, const check *c) {
    fixed_string text = formatted("%s: %s: measured %.3g, expected %s %.3g%s%s", part->driver->name,
                                  c->name, c->measured, relation_symbol(c->relation), c->limit,
                                  *c->detail ? "\n" : "", c->detail);
    fixed_string degrees = {""};
    for (const check *later = c + 1; later < part->results->list + part->results->count; later++) {
        const int length = (int)(without_degree(later) - later->name);
        const fixed_string degree = formatted("%.*s", length, later->name);
        if (fails_alike(c, later) && strncmp(c->name, degree.text, (size_t)length) != 0 &&
            !strstr(degrees.text, degree.text))
            APPEND(degrees.text, "%s%s", *degrees.text ? ", " : "", degree.text);
    }
    if (*degrees.text) APPEND(text.text, "\nit also fails at %s", degrees.text);
    return text;
}

typedef enum { ENDED_ABNORMALLY, AGAINST_EXACT, HAS_INPUT, PLAIN, CONTROL, RANKS } rank;

static rank rank_of(const check *c) {
    if (strstr(c->name, "abnormal ends")) return *c->replay_file ? ENDED_ABNORMALLY : PLAIN;
    if (strstr(c->name, "(control)")) return CONTROL;
    return !*c->replay_file ? PLAIN : strstr(c->name, "against exact") ? AGAINST_EXACT : HAS_INPUT;
}

size_t report_failures(const report_part *part, const check *failures[MAX_CHECKS]) {
    const check *const first = part->results->list;
    size_t count = 0;
    for (rank r = 0; r < RANKS; r++)
        for (const check *c = first; c < first + part->results->count; c++) {
            bool shown = c->verdict == VERDICT_FAIL && rank_of(c) == r;
            for (const check *earlier = first; shown && earlier < c; earlier++)
                shown = !fails_alike(c, earlier);
            if (shown) failures[count++] = c;
        }
    return count;
}

static void print_failure(const report *all, const report_part *part, const check *c) {
    const fixed_string text = report_failure(part, c);
    print_coloured(COLOUR_RED, "FAILED ");
    for (const char *at = text.text; *at; at++) printf(*at == '\n' ? "%c    " : "%c", *at);
    if (*part->rerun.text) printf("\n    replay: %s", report_replay_command(all, part, c).text);
    putchar('\n');
}

void report_print_part(const report *all, const report_part *part, bool quiet) {
    const checks *results = part->results;
    if (*results->diagnosis.text) printf("%s: %s\n", part->driver->name, results->diagnosis.text);
    if (!quiet) {
        printf("%s: %s\n", part->driver->name, part->driver->summary);
        fputs(results->remarks.text, stdout);
        checks_print(results);
    }
    if (*results->diagnosis.text && !quiet) /* again, as the table may have scrolled it away */
        printf("%s: %s\n", part->driver->name, results->diagnosis.text);
    const check *failures[MAX_CHECKS];
    for (size_t i = 0, count = report_failures(part, failures); i < count; i++)
        print_failure(all, part, failures[i]);
    for (const check *c = results->list; c < results->list + results->count; c++) {
        if (c->verdict != VERDICT_KNOWN_FAILURE) continue;
        print_coloured(COLOUR_YELLOW, "KNOWN FAILURE ");
        printf("%s: %s\n", part->driver->name, c->name);
    }
    if (quiet) return;
    const report alone = {.count = 1, .parts = {*part}};
    printf("%s: %s", part->driver->name, report_tally(&alone).text);
    if (all->folder)
        printf("; files in %s", on_one_line(path_join(all->folder, part->subfolder).text).text);
    printf("\n\n");
}

const char *report_headline(const report *all) {
    if (report_count(all, VERDICT_FAIL)) return "FAIL";
    if (!report_count(all, VERDICT_PASS) && !report_count(all, VERDICT_KNOWN_FAILURE))
        return "NOTHING CHECKED";
    return report_is_partial(all) ? "PASS, IN PART" : "PASS";
}

fixed_string report_untested(const report *all) {
    fixed_string text = {""};
    for (size_t i = 0; i < all->count && !report_count(all, VERDICT_FAIL); i++)
        APPEND(text.text, "%s", all->parts[i].results->untested.text);
    return text;
}

void report_print_total(const report *all) {
    const colour shade = report_count(all, VERDICT_FAIL) ? COLOUR_RED
                         : report_is_partial(all)        ? COLOUR_YELLOW
                                                         : COLOUR_GREEN;
    if (*all->left_out.text) puts(all->left_out.text);
    print_coloured(shade, report_headline(all));
    printf(": %s", report_tally(all).text);
    if (all->kernel) printf(", with kernel %s", on_one_line(all->kernel).text);
    const fixed_string untested = report_untested(all);
    if (*untested.text) printf(".%s", untested.text);
    if (all->folder)
        printf("%s report is %s", *untested.text ? " The" : "; the",
               on_one_line(path_join(all->folder, "index.html").text).text);
    putchar('\n');
}
