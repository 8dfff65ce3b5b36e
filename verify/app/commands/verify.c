/* `verify`, `paper` and `audit`: run drivers, each in a process of its own, and report on them. */
#include "app/commands/commands.h"
#include "app/commands/known_failures.h"
#include "app/commands/registry.h"
#include "app/report/plot.h"
#include "app/report/report.h"
#include "app/report/stage.h"
#include "decks/deck_file.h"
#include "drivers/audit/audit.h"
#include "harness/orbits/trial_file.h"
#include "io/terminal.h"
#include "io/text.h"
#include "paper/paper.h"

#include <signal.h>

static const char page_name[] = "index.html";

typedef struct {
    const options *given;
    kernel_library library;
    subject tested;
    const trial *replay;
    const char *replay_deck;
    const audit_input *audit;
    report verdicts;
    overwriting rules;
    file_path particles_folder;
    outputs page;
    stage stages[MAX_DRIVERS];
    child children[MAX_DRIVERS];
    bool pattern_is_used[MAX_WORDS]; /* of --expect-fail */
} verification;

static bool has_part(const verification *c, const driver *chosen) {
    for (size_t i = 0; i < c->verdicts.count; i++)
        if (c->verdicts.parts[i].driver == chosen) return true;
    return false;
}

static void add_part(verification *c, const driver *chosen, bool own_folder) {
    const options *given = c->given;
    if (has_part(c, chosen)) return;
    report_part *part = &c->verdicts.parts[c->verdicts.count++];
    *part = (report_part){chosen, NULL, own_folder ? chosen->name : ".", driver_exhibits(chosen),
                          given->invocation};
    if (own_folder && !given->standalone) append_shell_word(&part->rerun, chosen->name);
    if (given->given[OPTION_FULL]) append_shell_word(&part->rerun, "--full");
    const phrase seed = phrase_of("%ld", given->seed), trials = phrase_of("%ld", given->trials);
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

/* Several commands may write their drivers into one folder at once, so the page is locked only
 * while it is written. */
static bool may_replace_page(verification *c, oc_error *error) {
    return outputs_look(&c->page, c->verdicts.folder, "page", page_name, &c->rules, error) &&
           outputs_may_replace(&c->page, page_name, error);
}

static bool open_stages(verification *c, oc_error *error) {
    const report *all = &c->verdicts;
    bool sound = may_replace_page(c, error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound = stage_foresee(&c->stages[i], path_join(all->folder, all->parts[i].subfolder).text,
                              all->parts[i].exhibits.list, &c->rules, error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound = outputs_take(&c->stages[i].files, false, c->stages[i].files.folder.text, error);
    return sound;
}

static bool is_wanted(oc_error *error) {
    if (interrupt_signal())
        fail_with(error, OC_STEP_FAILED, "interrupted; the earlier results are as they were");
    if (fflush(stdout) || ferror(stdout))
        (void)refuse(error,
                     "cannot write to standard output; the earlier results are as they were");
    return !error->status;
}

static driver_run run_of(const verification *c, size_t index) {
    return (driver_run){.name = c->verdicts.parts[index].driver->name,
                        .tested = &c->tested,
                        .folder = c->verdicts.folder ? c->stages[index].files.drafts.text : NULL,
                        .seed = c->given->seed,
                        .trials = c->given->trials,
                        .replay = c->replay,
                        .replay_deck = c->replay_deck,
                        .audit = c->audit,
                        .full = c->given->given[OPTION_FULL],
                        .show_progress = !c->given->given[OPTION_QUIET],
                        .all_drivers = drivers,
                        .driver_count = driver_count};
}

static bool start_part(verification *c, size_t index, oc_error *error) {
    const driver_run run = run_of(c, index);
    return driver_start(c->verdicts.parts[index].driver, &run, &c->children[index], error);
}

static bool is_for_driver_left_out(const verification *c, const char *pattern) {
    for (size_t d = 0; d < driver_count; d++)
        if (driver_applies(drivers[d], &c->tested) && !has_part(c, drivers[d]) &&
            pattern_names_driver(pattern, drivers[d]->name))
            return true;
    return false;
}

/* The last part gets the patterns that no check has matched. */
static void expect_failures(verification *c, size_t index, checks *results) {
    const word_list *patterns = &c->given->known_failures;
    for (check *made = results->list; made < results->list + results->count; made++) {
        bool is_expected = false;
        for (size_t p = 0; p < patterns->count; p++)
            if (pattern_matches_check(patterns->word[p], c->verdicts.parts[index].driver->name,
                                      made))
                is_expected = c->pattern_is_used[p] = true;
        if (is_expected) check_expect_failure(made);
    }
    for (size_t p = 0; p < patterns->count && index == c->verdicts.count - 1; p++)
        if (!c->pattern_is_used[p] && !is_for_driver_left_out(c, patterns->word[p]))
            checks_add_unused_pattern(results, patterns->word[p]);
}

static bool report_on_part(verification *c, size_t index, oc_error *error) {
    report_part *part = &c->verdicts.parts[index];
    const driver_run run = run_of(c, index);
    checks *results = driver_collect(part->driver, &run, &c->children[index]);
    expect_failures(c, index, results);
    part->results = results;
    if (part->results->error.status) {
        *error = part->results->error;
        return false;
    }
    report_print_part(&c->verdicts, part, c->given->given[OPTION_QUIET]);
    return (!run.folder || checks_write(part->results, run.folder, error)) && is_wanted(error);
}

/* The first that has not started, unless the longest can run beside it. */
static size_t next_part(const verification *c, size_t at_once) {
    size_t next = 0;
    for (size_t i = c->verdicts.count; i-- > 0;) {
        if (c->children[i].record) continue;
        if (at_once > 1 && c->verdicts.parts[i].driver->is_longest) return i;
        next = i;
    }
    return next;
}

/* Most of the drivers' problems are too small for threads, so drivers run side by side instead, and
 * are reported in order. The runs of --full have use for every thread. */
static bool run_parts(verification *c, oc_error *error) {
    const size_t count = c->verdicts.count;
    const size_t at_once =
        c->given->given[OPTION_FULL] ? 1 : (size_t)threads_or_cores(c->given->threads);
    size_t started = 0, ended = 0, reported = 0;
    bool sound = is_wanted(error);
    while (sound && reported < count) {
        if (c->children[reported].has_ended) {
            sound = report_on_part(c, reported++, error);
        } else if (started < count && started - ended < at_once) {
            sound = start_part(c, next_part(c, at_once), error);
            started++;
        } else {
            c->children[reported].record->has_terminal = true;
            child_wait_any(c->children, count);
            ended++;
            sound = is_wanted(error);
        }
    }
    for (size_t i = reported; i < count; i++) child_stop(&c->children[i]);
    return sound;
}

static bool draw_figures(verification *c, oc_error *error) {
    const report *all = &c->verdicts;
    gallery galleries[MAX_DRIVERS];
    for (size_t i = 0; i < all->count; i++)
        galleries[i] = (gallery){all->parts[i].exhibits.list, c->stages[i].files.folder.text,
                                 c->stages[i].files.drafts.text};
    bool sound = plot_galleries(galleries, all->count, threads_or_cores(c->given->threads), error);
    for (size_t i = 0; sound && i < all->count; i++)
        sound = outputs_commit(&c->stages[i].files, ".", error);
    return sound;
}

/* The verdicts are in place before gnuplot is so much as started. */
static bool publish(verification *c, oc_error *error) {
    const report *all = &c->verdicts;
    bool sound = outputs_take(&c->page, true, outputs_path(&c->page, page_name).text, error) &&
                 outputs_may_replace(&c->page, page_name, error);
    for (size_t i = 0; sound && i < all->count; i++) sound = stage_check(&c->stages[i], error);
    sound = sound && outputs_remove(&c->page, page_name, true, error);
    for (size_t i = 0; sound && i < all->count; i++) sound = stage_commit(&c->stages[i], error);
    return sound && draw_figures(c, error) &&
           report_write_page(all, outputs_draft(&c->page, page_name).text, error) &&
           outputs_commit(&c->page, page_name, error);
}

/* The particles of a saved problem lie in a state, which stays whole. */
static overwriting rules_of(verification *c) {
    const char *const *operand = c->given->operands.word;
    const bool force = c->given->given[OPTION_FORCE];
    if (!c->audit) return (overwriting){force, {c->tested.outside ? c->verdicts.kernel : NULL}};
    const deck *settings = &c->audit->settings;
    c->particles_folder = path_folder(settings->particle_file.text);
    return (overwriting){force,
                         {operand[0], operand[1], operand[2], settings->particle_file.text,
                          settings->state_folder.text, c->particles_folder.text}};
}

static exit_status conduct(verification *c, const char *title, const char *usual_folder,
                           oc_error *error) {
    const options *given = c->given;
    report *all = &c->verdicts;
    all->title = title;
    all->folder = given->replay ? NULL : given->out ? given->out : usual_folder;
    all->kernel = c->audit ? NULL : oc_kernel_name(c->tested.kernel);
    all->command = given->typed.text;
    all->seed = given->seed;
    c->rules = rules_of(c);
    interrupts_defer();
    signal(SIGPIPE, SIG_IGN); /* so that there is time to clear up */
    bool sound = !all->folder || open_stages(c, error);
    sound = sound && run_parts(c, error);
    sound = sound && (!all->folder || publish(c, error));
    const bool failed = !sound || report_count(all, VERDICT_FAIL);
    if (sound && (failed || report_is_partial(all) || !given->given[OPTION_QUIET]))
        report_print_total(all);
    for (size_t i = 0; i < all->count; i++) {
        outputs_close(&c->stages[i].files);
        child_release(&c->children[i]);
    }
    outputs_close(&c->page);
    return failed ? EXIT_FAILED : EXIT_HOLDS;
}

static bool choose_drivers(verification *c, oc_error *error) {
    const word_list *names = &c->given->operands;
    for (size_t i = 0; i < names->count; i++) {
        const driver *chosen = driver_find(names->word[i]);
        if (!chosen) {
            (void)refuse(error, "unknown driver \"%.80s\"; expected one of", names->word[i]);
            for (size_t d = 0; d < driver_count; d++)
                APPEND(error->message, " %s", drivers[d]->name);
            return false;
        }
        add_part(c, chosen, true);
    }
    for (size_t d = 0; !names->count && !c->given->replay && d < driver_count; d++)
        if (driver_applies(drivers[d], &c->tested)) add_part(c, drivers[d], true);
    return true;
}

/* A deck is known by its driver, or by its name if none is given. */
static bool takes_deck(verification *c) {
    const char *path = c->given->replay;
    for (size_t d = 0; !c->verdicts.count && name_matches(path, "*.deck") && d < driver_count; d++)
        if (drivers[d]->replays == REPLAYS_DECKS) add_part(c, drivers[d], true);
    if (c->verdicts.count == 1 && c->verdicts.parts[0].driver->replays == REPLAYS_DECKS)
        c->replay_deck = path;
    return c->replay_deck != NULL;
}

/* With no driver named, the one that saved the file. */
static bool load_replay(verification *c, trial *input, oc_error *error) {
    const char *path = c->given->replay;
    driver_name saved_by;
    if (!trial_load(path, input, &saved_by, error)) return false;
    c->replay = input;
    if (!subject_has_degree(&c->tested, input->degree))
        return refuse(error, "%s is for degree %d, which the kernel lacks", path, input->degree);
    if (!c->verdicts.count && driver_find(saved_by.text))
        add_part(c, driver_find(saved_by.text), true);
    for (size_t i = 0; i < c->verdicts.count; i++) {
        const driver *chosen = c->verdicts.parts[i].driver;
        if (chosen->replays != REPLAYS_TRIALS)
            return refuse(error, "%s has no random trials to replay", chosen->name);
        if (chosen->on_yee_mesh != !input->n[0])
            return refuse(error, "%s was saved by %s, which %s cannot replay", path, saved_by.text,
                          chosen->name);
    }
    return c->verdicts.count ||
           refuse(error, "%s: found the unknown driver \"%s\"", path, saved_by.text);
}

/* A build has `fast` at several vector levels, and a run checks one kernel. */
static phrase levels_left_out(const subject *tested) {
    static const char *const levels[] = {"fast-avx512", "fast-avx2", "fast-baseline"};
    phrase names = {""};
    for (size_t i = 0; !tested->outside && i < COUNT_OF(levels); i++)
        if (oc_kernel_find(levels[i]) && oc_kernel_find(levels[i]) != tested->kernel)
            APPEND(names.text, "%s%s", *names.text ? ", " : "", levels[i]);
    return *names.text ? phrase_of("Vector levels left out: %s. Give one to --kernel to check it.",
                                   names.text)
                       : names;
}

exit_status command_verify(options *given, oc_error *error) {
    verification c = {.given = given};
    trial input;
    if (!open_given_kernel(given, &c.library, &c.tested, error) || !choose_drivers(&c, error) ||
        (given->replay && !takes_deck(&c) && !load_replay(&c, &input, error)))
        return EXIT_REFUSED;
    if (!given->replay) c.verdicts.left_out = levels_left_out(&c.tested);
    return conduct(&c, "orbitcheck verify", "reports/latest/verify", error);
}

exit_status command_paper(options *given, oc_error *error) {
    verification c = {.given = given};
    if (!open_given_kernel(given, &c.library, &c.tested, error)) return EXIT_REFUSED;
    if ((PARTS_TO_STEP & ~c.tested.parts) || !subject_has_degree(&c.tested, 1)) {
        (void)refuse(error, "the paper needs a kernel with degree 1 and all of %s",
                     subject_part_names(PARTS_TO_STEP).text);
        return EXIT_REFUSED;
    }
    add_part(&c, &paper_driver, false);
    c.verdicts.parts[0].exhibits = paper_exhibits();
    return conduct(&c, "orbitcheck paper", "reports/latest", error);
}

exit_status command_audit(options *given, oc_error *error) {
    const char *const *operand = given->operands.word;
    audit_input input = {0};
    exit_status status = EXIT_REFUSED;
    if (deck_load(operand[0], (deck_overrides){given->sets.word, given->sets.count},
                  &input.settings, error) &&
        audit_read(&input, operand[1], operand[2], error)) {
        verification c = {
            .given = given, .tested = subject_of(oc_kernel_find("reference"), 1), .audit = &input};
        add_part(&c, &audit_driver, false);
        c.verdicts.parts[0].rerun = (phrase){""}; /* it would be the very command that was typed */
        status = conduct(&c, "orbitcheck audit", "reports/latest/audit", error);
    }
    level_free(&input.before);
    level_free(&input.after);
    return status;
}
