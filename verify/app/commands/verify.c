/* `verify`, `paper` and `audit`: run drivers, each in a process of its own, and report on them. */
#include "app/commands/commands.h"
#include "app/commands/known_failures.h"
#include "app/commands/registry.h"
#include "app/report/plot.h"
#include "app/report/report.h"
#include "app/report/report_draft.h"
#include "decks/deck_file.h"
#include "drivers/audit/audit.h"
#include "harness/orbits/trial_file.h"
#include "harness/processes/pool.h"
#include "io/terminal.h"
#include "io/text.h"
#include "paper/paper.h"

#include <signal.h>

static const char page_name[] = "index.html";

typedef struct {
    const options *given;
    kernel_library library;
    tested_code tested;
    const trial *replay;
    const char *replay_deck;
    const audit_input *audit;
    report verdicts;
    overwrite_rules rules;
    file_path particles_folder;
    outputs page;
    report_draft drafts[MAX_DRIVERS];
    driver_pool pool;
    bool pattern_is_used[MAX_WORDS]; /* of --expect-fail */
} verification;

static bool has_part(const verification *v, const driver *chosen) {
    for (size_t i = 0; i < v->verdicts.count; i++)
        if (v->verdicts.parts[i].driver == chosen) return true;
    return false;
}

static void add_part(verification *v, const driver *chosen, bool own_folder) {
    const options *given = v->given;
    if (has_part(v, chosen)) return;
    report_part *part = &v->verdicts.parts[v->verdicts.count++];
    *part = (report_part){.driver = chosen,
                          .subfolder = own_folder ? chosen->name : ".",
                          .report_items = driver_report_items(chosen),
                          .rerun = given->invocation};
    if (own_folder && !given->standalone) append_shell_word(&part->rerun, chosen->name);
    if (given->given[OPTION_FULL]) append_shell_word(&part->rerun, "--full");
    const fixed_string seed = formatted("%ld", given->seed),
                       trials = formatted("%ld", given->trials);
    const file_path kernel = path_as_word(given->kernels.count ? given->kernels.word[0] : ""),
                    replay = path_as_word(given->replay ? given->replay : "");
    const char *const kept[][2] = {{"--kernel", given->kernels.count ? kernel.text : NULL},
                                   {"--seed", given->given[OPTION_SEED] ? seed.text : NULL},
                                   {"--trials", given->trials ? trials.text : NULL},
                                   {"--replay", given->replay ? replay.text : NULL}};
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        for (size_t word = 0; word < 2 && kept[i][1]; word++)
            append_shell_word(&part->rerun, kept[i][word]);
}

/* Whether index.html may be replaced. This takes no lock: several commands may write their drivers
 * into one folder at once, so the page is locked only while it is written. */
static bool may_replace_page(verification *v, oc_error *error) {
    return outputs_open(&v->page, v->verdicts.folder, "page", page_name, &v->rules, error) &&
           outputs_may_replace(&v->page, page_name, error);
}

static bool open_drafts(verification *v, oc_error *error) {
    const report *all = &v->verdicts;
    bool sound = may_replace_page(v, error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound =
            report_draft_open(&v->drafts[i], path_join(all->folder, all->parts[i].subfolder).text,
                              all->parts[i].report_items.list, &v->rules, error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound = outputs_lock(&v->drafts[i].files, false, v->drafts[i].files.folder.text, error);
    return sound;
}

/* Fails if standard output cannot be written. Nobody will read the verdict then, so the earlier
 * results are kept. */
static bool flush_output(oc_error *error) {
    return (!fflush(stdout) && !ferror(stdout)) ||
           refuse(error, "cannot write to standard output; the earlier results are as they were");
}

static driver_run run_of(const verification *v, size_t index) {
    return (driver_run){.name = v->verdicts.parts[index].driver->name,
                        .tested = &v->tested,
                        .folder = v->verdicts.folder ? v->drafts[index].files.drafts.text : NULL,
                        .seed = v->given->seed,
                        .trials = v->given->trials,
                        .replay = v->replay,
                        .replay_deck = v->replay_deck,
                        .audit = v->audit,
                        .full = v->given->given[OPTION_FULL],
                        .show_progress = !v->given->given[OPTION_QUIET],
                        .all_drivers = drivers_by_column,
                        .driver_count = driver_count};
}

static bool is_for_driver_left_out(const verification *v, const char *pattern) {
    for (size_t d = 0; d < driver_count; d++)
        if (driver_applies(drivers[d], &v->tested) && !has_part(v, drivers[d]) &&
            pattern_names_driver(pattern, drivers[d]->name))
            return true;
    return false;
}

/* Applies --expect-fail to a driver's checks. The patterns that no check has matched become
 * failures of the last driver. */
static void expect_failures(verification *v, size_t index, checks *results) {
    const word_list *patterns = &v->given->known_failures;
    for (check *made = results->list; made < results->list + results->count; made++) {
        bool is_expected = false;
        for (size_t p = 0; p < patterns->count; p++)
            if (pattern_matches_check(patterns->word[p], v->verdicts.parts[index].driver->name,
                                      made))
                is_expected = v->pattern_is_used[p] = true;
        if (is_expected) check_expect_failure(made);
    }
    for (size_t p = 0; p < patterns->count && index == v->verdicts.count - 1; p++)
        if (!v->pattern_is_used[p] && !is_for_driver_left_out(v, patterns->word[p]))
            checks_add_unused_pattern(results, patterns->word[p]);
}

static bool report_on_part(verification *v, size_t index, checks *results, oc_error *error) {
    report_part *part = &v->verdicts.parts[index];
    const char *folder = v->pool.runs[index].folder;
    expect_failures(v, index, results);
    part->results = results;
    report_print_part(&v->verdicts, part, v->given->given[OPTION_QUIET]);
    return (!folder || checks_write(results, folder, error)) && flush_output(error);
}

/* Runs the drivers side by side, and reports on them in order. Most of their problems are too small
 * for threads. With --full they run one at a time, as those runs have use for every thread. */
static bool run_parts(verification *v, oc_error *error) {
    v->pool.at_once =
        v->given->given[OPTION_FULL] ? 1 : (size_t)threads_or_cores(v->given->threads);
    for (size_t i = 0; i < v->verdicts.count; i++) {
        const driver_run run = run_of(v, i);
        pool_add(&v->pool, v->verdicts.parts[i].driver, &run, error);
    }
    checks *results;
    for (size_t i = 0; (results = pool_next(&v->pool, error)); i++)
        report_on_part(v, i, results, error);
    return !error->status;
}

static bool draw_figures(verification *v, oc_error *error) {
    const report *all = &v->verdicts;
    gallery galleries[MAX_DRIVERS];
    for (size_t i = 0; i < all->count; i++)
        galleries[i] = (gallery){.list = all->parts[i].report_items.list,
                                 .folder = v->drafts[i].files.folder.text,
                                 .drafts = v->drafts[i].files.drafts.text};
    bool sound = plot_galleries(galleries, all->count, threads_or_cores(v->given->threads), error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound = outputs_commit(&v->drafts[i].files, ".", error);
    return sound;
}

/* Moves the drafted report into its folder. The verdicts are in place before gnuplot is started, so
 * that they do not depend on it. */
static bool publish(verification *v, oc_error *error) {
    const report *all = &v->verdicts;
    bool sound = outputs_lock(&v->page, true, outputs_path(&v->page, page_name).text, error) &&
                 outputs_may_replace(&v->page, page_name, error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound = report_draft_may_commit(&v->drafts[i], error);
    sound = sound && outputs_remove(&v->page, page_name, true, error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound = report_draft_commit(&v->drafts[i], error);
    return sound && draw_figures(v, error) &&
           report_write_page(all, outputs_draft(&v->page, page_name).text, error) &&
           outputs_commit(&v->page, page_name, error);
}

/* Which files the report may replace. It never replaces the command's inputs. For an audit those
 * include the whole folder of the particle file, which may be a saved state. */
static overwrite_rules rules_of(verification *v) {
    const char *const *operand = v->given->operands.word;
    const bool force = v->given->given[OPTION_FORCE];
    if (!v->audit)
        return (overwrite_rules){.force = force,
                                 .inputs = {v->tested.outside ? v->verdicts.kernel : NULL}};
    const deck *settings = &v->audit->settings;
    v->particles_folder = path_folder(settings->particle_file.text);
    return (overwrite_rules){.force = force,
                             .inputs = {operand[0], operand[1], operand[2],
                                        settings->particle_file.text, settings->state_folder.text,
                                        v->particles_folder.text}};
}

static exit_status conduct(verification *v, const char *title, const char *usual_folder,
                           oc_error *error) {
    const options *given = v->given;
    report *all = &v->verdicts;
    all->title = title;
    all->folder = given->replay ? NULL : given->out ? given->out : usual_folder;
    all->kernel = v->audit ? NULL : oc_kernel_name(v->tested.kernel);
    all->command = given->typed.text;
    all->program = given->program.text;
    all->kernel_option = given->kernels.count ? given->kernels.word[0] : NULL;
    all->seed = given->seed;
    v->rules = rules_of(v);
    interrupts_defer();
    signal(SIGPIPE, SIG_IGN); /* so that there is time to clear up */
    bool sound = !all->folder || open_drafts(v, error);
    sound = sound && run_parts(v, error);
    sound = sound && (!all->folder || publish(v, error));
    const bool failed = !sound || report_count(all, VERDICT_FAIL);
    if (sound && (failed || report_is_partial(all) || !given->given[OPTION_QUIET]))
        report_print_total(all);
    pool_release(&v->pool);
    for (size_t i = 0; i < all->count; i++) outputs_close(&v->drafts[i].files);
    outputs_close(&v->page);
    return failed ? EXIT_FAILED : EXIT_HOLDS;
}

static bool choose_drivers(verification *v, oc_error *error) {
    const word_list *names = &v->given->operands;
    for (size_t i = 0; i < names->count; i++) {
        const driver *chosen = driver_find(names->word[i]);
        if (!chosen) {
            (void)refuse(error, "unknown driver \"%.80s\"; expected one of", names->word[i]);
            for (size_t d = 0; d < driver_count; d++)
                APPEND(error->message, " %s", drivers[d]->name);
            return false;
        }
        add_part(v, chosen, true);
    }
    for (size_t d = 0; !names->count && !v->given->replay && d < driver_count; d++)
        if (driver_applies(drivers[d], &v->tested)) add_part(v, drivers[d], true);
    return true;
}

/* Whether the file given to --replay is a deck. The chosen driver decides that, or the file's
 * ending if no driver was named. */
static bool takes_deck(verification *v) {
    const char *path = v->given->replay;
    for (size_t d = 0; !v->verdicts.count && name_matches(path, "*.deck") && d < driver_count; d++)
        if (drivers[d]->replays == REPLAYS_DECKS) add_part(v, drivers[d], true);
    if (v->verdicts.count == 1 && v->verdicts.parts[0].driver->replays == REPLAYS_DECKS)
        v->replay_deck = path;
    return v->replay_deck != NULL;
}

/* Loads a replay file. If no driver was named, it goes to the driver that saved it. */
static bool load_replay(verification *v, trial *input, oc_error *error) {
    const char *path = v->given->replay;
    driver_name saved_by;
    if (!trial_load(path, input, &saved_by, error)) return false;
    v->replay = input;
    if (!tested_code_has_degree(&v->tested, input->degree))
        return refuse(error, "%s is for degree %d, which the kernel lacks", path, input->degree);
    if (!v->verdicts.count && driver_find(saved_by.text))
        add_part(v, driver_find(saved_by.text), true);
    for (size_t i = 0; i < v->verdicts.count; i++) {
        const driver *chosen = v->verdicts.parts[i].driver;
        if (chosen->replays != REPLAYS_TRIALS)
            return refuse(error, "%s has no random trials to replay", chosen->name);
        if (chosen->on_yee_mesh != !input->n[0])
            return refuse(error, "%s was saved by %s, which %s cannot replay", path, saved_by.text,
                          chosen->name);
    }
    return v->verdicts.count ||
           refuse(error, "%s: found the unknown driver \"%s\"", path, saved_by.text);
}

/* A note that names the vector levels of `fast` which this run does not check. A build has several,
 * and a run checks one kernel. */
static fixed_string levels_left_out(const tested_code *tested) {
    static const char *const levels[] = {"fast-avx512", "fast-avx2", "fast-baseline"};
    fixed_string names = {""};
    for (size_t i = 0; !tested->outside && i < COUNT_OF(levels); i++)
        if (oc_kernel_find(levels[i]) && oc_kernel_find(levels[i]) != tested->kernel)
            APPEND(names.text, "%s%s", *names.text ? ", " : "", levels[i]);
    return *names.text ? formatted("Vector levels left out: %s. Give one to --kernel to check it.",
                                   names.text)
                       : names;
}

exit_status command_verify(options *given, oc_error *error) {
    verification v = {.given = given};
    trial input;
    if (!open_given_kernel(given, &v.library, &v.tested, error) || !choose_drivers(&v, error) ||
        (given->replay && !takes_deck(&v) && !load_replay(&v, &input, error)))
        return EXIT_REFUSED;
    if (!given->replay) v.verdicts.left_out = levels_left_out(&v.tested);
    return conduct(&v, "orbitcheck verify", "reports/latest/verify", error);
}

exit_status command_paper(options *given, oc_error *error) {
    verification v = {.given = given};
    if (!open_given_kernel(given, &v.library, &v.tested, error)) return EXIT_REFUSED;
    if (!tested_code_has_parts(&v.tested, PARTS_TO_STEP) || !tested_code_has_degree(&v.tested, 1)) {
        (void)refuse(error, "the paper needs a kernel with degree 1 and all of %s",
                     kernel_part_names(PARTS_TO_STEP).text);
        return EXIT_REFUSED;
    }
    add_part(&v, &paper_driver, false);
    return conduct(&v, "orbitcheck paper", "reports/latest", error);
}

exit_status command_audit(options *given, oc_error *error) {
    const char *const *operand = given->operands.word;
    audit_input input = {0};
    exit_status status = EXIT_REFUSED;
    if (deck_load(operand[0], (deck_overrides){given->sets.word, given->sets.count},
                  &input.settings, error) &&
        audit_read(&input, operand[1], operand[2], error)) {
        verification v = {.given = given,
                          .tested = tested_code_of(oc_kernel_find("reference"), 1),
                          .audit = &input};
        add_part(&v, &audit_driver, false);
        v.verdicts.parts[0].rerun =
            (fixed_string){""}; /* it would be the very command that was typed */
        status = conduct(&v, "orbitcheck audit", "reports/latest/audit", error);
    }
    level_free(&input.before);
    level_free(&input.after);
    return status;
}
