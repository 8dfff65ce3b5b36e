#include "report/report.h"

#include "io/terminal.h"
#include "report/html.h"

#include <string.h>

void append_shell_word(file_path *command, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./=,:";
    const char *quote = *word && !word[strspn(word, plain)] ? "" : "'";
    append(command->text, sizeof command->text, "%s%s", *command->text ? " " : "", quote);
    for (; *word; word++)
        append(command->text, sizeof command->text, *word == '\'' ? "'\\%c'" : "%c", *word);
    append(command->text, sizeof command->text, "%s", quote);
}

static file_path replay_command(const report *all, const report_part *part, const check *failed) {
    file_path command = part->rerun;
    if (*failed->replay_file) {
        append_shell_word(&command, "--replay");
        append_shell_word(
            &command,
            path_join(all->folder, path_join(part->subfolder, failed->replay_file).text).text);
    }
    return command;
}

size_t report_count(const report *all, verdict wanted) {
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++) count += checks_count(all->parts[i].results, wanted);
    return count;
}

static file_path tally(const report *all) {
    file_path text = path_format("%zu passed, %zu failed", report_count(all, VERDICT_PASS),
                                 report_count(all, VERDICT_FAIL));
    const size_t unchecked = report_count(all, VERDICT_NOT_CHECKED);
    if (unchecked) append(text.text, sizeof text.text, ", %zu not checked", unchecked);
    return text;
}

/* One failure, for the terminal and the page alike. */
static file_path describe(const report_part *part, const check *c) {
    return path_format("%s: %s: measured %.3g, expected %s %.3g%s%s", part->driver->name, c->name,
                       c->measured, relation_symbol(c->relation), c->limit, *c->detail ? "\n" : "",
                       c->detail);
}

static void print_failure(const report *all, const report_part *part, const check *c) {
    const file_path text = describe(part, c);
    print_coloured(COLOUR_RED, "FAILED ");
    for (const char *at = text.text; *at; at++) printf(*at == '\n' ? "%c    " : "%c", *at);
    printf("\n    replay: %s\n", replay_command(all, part, c).text);
}

void report_print_part(const report *all, const report_part *part, bool quiet) {
    const checks *results = part->results;
    if (!quiet) {
        printf("%s: %s\n", part->driver->name, part->driver->summary);
        checks_print(results);
    }
    for (const check *c = results->list; c < results->list + results->count; c++)
        if (c->verdict == VERDICT_FAIL) print_failure(all, part, c);
    if (quiet) return;
    const report alone = {.count = 1, .parts = {*part}};
    printf("%s: %s", part->driver->name, tally(&alone).text);
    if (all->folder) printf("; files in %s", path_join(all->folder, part->subfolder).text);
    printf("\n\n");
}

static const char *headline(const report *all) {
    if (report_count(all, VERDICT_FAIL)) return "FAIL";
    if (!report_count(all, VERDICT_PASS)) return "NOTHING CHECKED";
    return report_count(all, VERDICT_NOT_CHECKED) ? "PASS, IN PART" : "PASS";
}

void report_print_total(const report *all) {
    const colour shade = report_count(all, VERDICT_FAIL)          ? COLOUR_RED
                         : report_count(all, VERDICT_NOT_CHECKED) ? COLOUR_YELLOW
                                                                  : COLOUR_GREEN;
    print_coloured(shade, headline(all));
    printf(": %s, with kernel %s", tally(all).text, all->kernel);
    if (all->folder) printf("; the report is %s", path_join(all->folder, "index.html").text);
    putchar('\n');
}

static void write_failures(FILE *page, const report *all) {
    if (report_count(all, VERDICT_FAIL)) fputs("<h2>Failures</h2>\n", page);
    for (const report_part *part = all->parts; part < all->parts + all->count; part++)
        for (const check *c = part->results->list; c < part->results->list + part->results->count;
             c++) {
            if (c->verdict != VERDICT_FAIL) continue;
            fputs("<div class=\"failure\"><p>", page);
            html_text(page, describe(part, c).text);
            fputs("</p><pre>", page);
            html_text(page, replay_command(all, part, c).text);
            fputs("</pre></div>\n", page);
        }
}

static void write_contents(FILE *page, const report *all) {
    fputs("<div class=\"scroll\"><table>\n<tr><th>driver</th><th>claim</th><th>checks</th></tr>\n",
          page);
    for (const report_part *part = all->parts; part < all->parts + all->count; part++) {
        const report alone = {.count = 1, .parts = {*part}};
        fprintf(page, "<tr><td class=\"word\"><a href=\"#%s\">%s</a></td><td class=\"prose\">",
                part->driver->name, part->driver->name);
        html_text(page, part->driver->summary);
        fprintf(page, "</td><td class=\"%s\">%s</td></tr>\n",
                report_count(&alone, VERDICT_FAIL)          ? "fail"
                : report_count(&alone, VERDICT_NOT_CHECKED) ? "partial"
                                                            : "pass",
                tally(&alone).text);
    }
    fputs("</table></div>\n", page);
}

static void write_part(FILE *page, const report *all, const report_part *part) {
    const char *name = part->driver->name, *subfolder = part->subfolder;
    if (strcmp(subfolder, ".") != 0) fprintf(page, "<h2 id=\"%s\">%s</h2>\n", name, name);
    html_table(page, all->folder, path_join(subfolder, "not_checked").text, "Not checked.");
    html_exhibits(page, all->folder, subfolder, part->driver->exhibits);
    if (part->driver->trials)
        html_table(page, all->folder, path_join(subfolder, "trials").text,
                   "Worst error over the random trials, in units of machine epsilon times the size "
                   "of the terms.");
    fprintf(page, "<details%s><summary>Every check</summary>\n",
            checks_count(part->results, VERDICT_FAIL) ? " open" : "");
    html_table(page, all->folder, path_join(subfolder, "checks").text,
               "[eps] marks units of machine epsilon times the size of the terms. A control must "
               "come out large.");
    fputs("</details>\n", page);
}

static void write_origin(FILE *page, const report *all) {
    const file_path seed = path_format("%ld", all->seed);
    const char *const rows[][2] = {{"version", ORBITCHECK_VERSION},
                                   {"compiler", ORBITCHECK_COMPILER},
                                   {"kernel", all->kernel},
                                   {"seed", seed.text},
                                   {"command", all->command}};
    fputs("<h2>This run</h2>\n<dl>\n", page);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        fprintf(page, "<dt>%s</dt><dd>", rows[i][0]);
        html_text(page, rows[i][1]);
        fputs("</dd>\n", page);
    }
    fputs("</dl>\n", page);
}

bool report_write_page(const report *all, oc_error *error) {
    draft out;
    if (!draft_open(&out, path_join(all->folder, "index.html").text, error)) return false;
    FILE *page = out.file;
    html_template(page, NULL, error);
    fprintf(page, "<title>%s: %s</title>\n", all->title, headline(all));
    html_template(page, "body", error);
    fprintf(page, "<h1>%s</h1>\n<p class=\"verdict %s\">%s: %s</p>\n", all->title,
            report_count(all, VERDICT_FAIL)          ? "fail"
            : report_count(all, VERDICT_NOT_CHECKED) ? "partial"
                                                     : "pass",
            headline(all), tally(all).text);
    write_failures(page, all);
    html_template(page, "method", error);
    if (all->count > 1) write_contents(page, all);
    for (size_t i = 0; i < all->count; i++) write_part(page, all, &all->parts[i]);
    html_template(page, "departures", error);
    write_origin(page, all);
    if (html_template(page, "end", error)) return draft_finish(&out, error);
    draft_discard(&out);
    return false;
}
