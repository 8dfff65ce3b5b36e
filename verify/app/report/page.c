/* Writes index.html, the page of a report. */
#include "app/report/html_table.h"
#include "app/report/report.h"
#include "harness/checks/checks.h"
#include "io/files.h"
#include "io/text.h"

#include <math.h>
#include <string.h>

/* Copies reports/page.html from after the marker `from` (NULL: the start) up to the next one. */
static bool html_template(FILE *page, const char *from, oc_error *error) {
    const file_path path = path_shipped("page.html");
    text_reader *in = text_open(path.text, MAX_LINE_BYTES, error);
    bool copying = !from;
    for (char *line; in && text_next_line(in, &line, error) == READ_OK;) {
        const size_t marker = text_prefix(line, "<!-- part: ");
        if (marker)
            copying = from && text_prefix(line + marker, from);
        else if (copying)
            fprintf(page, "%s\n", line);
    }
    text_close(in);
    return !error->status;
}

static void write_link(FILE *page, const char *folder, const char *stem, const char *ending,
                       const char *label) {
    if (file_exists(path_format("%s/%s%s", folder, stem, ending).text))
        fprintf(page, " <a href=\"%s%s\">%s</a>", stem, ending, label);
}

/* Writes a CSV file as a table, under its caption and a link. It writes nothing if the file has no
 * rows. */
static void html_table(FILE *page, const char *folder, const char *file, const char *caption) {
    const file_path csv = path_format("%s/%s.csv", folder, file);
    const table_shape shape = html_table_shape(csv.text);
    if (!shape.rows) return;
    fputs("<figure><figcaption>", page);
    html_text(page, caption);
    write_link(page, folder, file, ".csv", "CSV");
    write_link(page, folder, file, ".tex", "LaTeX");
    fputs("</figcaption>\n", page);
    html_table_body(page, csv.text, shape);
    fputs("</figure>\n", page);
}

static void write_base64(FILE *page, FILE *in) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (;;) {
        unsigned char bytes[3] = {0};
        const size_t count = fread(bytes, 1, 3, in);
        if (!count) return;
        const unsigned bits = (unsigned)bytes[0] << 16 | (unsigned)bytes[1] << 8 | bytes[2];
        for (size_t i = 0; i < 4; i++)
            fputc(i > count ? '=' : digits[bits >> (18 - 6 * i) & 63], page);
    }
}

static void write_figure(FILE *page, const char *folder, const char *stem, const char *caption) {
    if (!file_exists(path_format("%s/%s.csv", folder, stem).text)) return;
    FILE *svg = fopen(path_format("%s/%s.svg", folder, stem).text, "rbe");
    fputs("<figure>", page);
    if (svg) {
        fputs("<img alt=\"", page);
        html_text(page, caption);
        fputs("\" src=\"data:image/svg+xml;base64,", page);
        write_base64(page, svg);
        fputs("\">", page);
        fclose(svg);
    }
    fputs("<figcaption>", page);
    html_text(page, caption);
    if (!svg) fputs(" (Not drawn: gnuplot is absent or failed, or there is no data.)", page);
    write_link(page, folder, stem, ".csv", "CSV");
    write_link(page, folder, stem, ".svg", "SVG");
    write_link(page, folder, stem, ".pdf", "PDF");
    fputs("</figcaption></figure>\n", page);
}

/* Writes the tables and figures of `list`, which may be NULL, with their set-ups from `results`.
 * Figures are embedded, so that the page can be sent on its own. */
static void html_report_items(FILE *page, const char *folder, const char *subfolder,
                              const report_item *list, const checks *results) {
    for (; list && list->name; list++)
        (list->form == AS_FIGURE ? write_figure : html_table)(
            page, folder, path_join(subfolder, list->name).text,
            formatted("%s%s", list->caption, checks_setup_of(results, list->name)).text);
}

static const char *style_of(const report *all) {
    if (report_count(all, VERDICT_FAIL)) return "fail";
    return report_is_partial(all) ? "partial" : "pass";
}

static void write_element(FILE *page, const char *tag, const char *text) {
    fprintf(page, "<%s>", tag);
    html_text(page, text);
    fprintf(page, "</%s>\n", tag);
}

/* Writes one failed check. The lines after the first have columns, so they are set in a fixed
 * font. */
static void write_failure(FILE *page, const report *all, const report_part *part, const check *c) {
    const fixed_string text = report_failure(part, c);
    const int first_line = (int)strcspn(text.text, "\n");
    write_element(page, "p", formatted("%.*s", first_line, text.text).text);
    if (text.text[first_line]) write_element(page, "pre", text.text + first_line + 1);
    if (*part->rerun.text) write_element(page, "pre", report_replay_command(all, part, c).text);
}

static void write_failures(FILE *page, const report *all) {
    if (report_count(all, VERDICT_FAIL)) fputs("<h2>Failures</h2>\n", page);
    for (const report_part *part = all->parts; part < all->parts + all->count; part++) {
        const checks *results = part->results;
        if (*results->diagnosis.text) write_element(page, "h3", results->diagnosis.text);
        const check *failures[MAX_CHECKS];
        for (size_t i = 0, count = report_failures(part, failures); i < count; i++) {
            const check *c = failures[i];
            fputs("<div class=\"failure\">", page);
            write_failure(page, all, part, c);
            fputs("</div>\n", page);
        }
    }
}

/* The first failure, or else the upper bound that the driver came closest to. May be NULL. */
static const check *tightest(const checks *results) {
    const check *found = NULL;
    for (const check *c = results->list; c < results->list + results->count; c++) {
        if (c->verdict == VERDICT_FAIL) return c;
        if (c->verdict == VERDICT_PASS && c->relation == AT_MOST && c->limit > 0 &&
            (!found || c->measured / c->limit > found->measured / found->limit))
            found = c;
    }
    return found;
}

static void write_claims(FILE *page, const report *all) {
    fputs("<div class=\"scroll\"><table "
          "class=\"overview\">\n<tr><th>Driver</th><th>Checks</th><th>What it shows</th>"
          "<th>The check that came nearest to its limit</th></tr>\n",
          page);
    for (const report_part *part = all->parts; part < all->parts + all->count; part++) {
        const report alone = {.count = 1, .parts = {*part}};
        const check *c = tightest(part->results);
        fprintf(page,
                "<tr><td class=\"word\"><a href=\"#%s\">%s</a></td><td class=\"%s\">%s</td><td "
                "class=\"prose\">",
                part->driver->name, part->driver->name, style_of(&alone),
                report_tally(&alone).text);
        html_text(page, part->driver->summary);
        fputs("</td><td class=\"prose\">", page);
        if (c)
            html_text(page,
                      formatted("%s: %.3g (limit %.3g)", c->name, c->measured, c->limit).text);
        fputs("</td></tr>\n", page);
    }
    fputs("</table></div>\n", page);
}

static bool has_own_folder(const report_part *part) {
    return strcmp(part->subfolder, ".") != 0;
}

static const check *check_at_degree(const checks *results, const char *name, int degree) {
    const fixed_string whole = formatted("degree %d: %s", degree, name);
    for (const check *c = results->list; c < results->list + results->count; c++)
        if (c->verdict != VERDICT_NOT_CHECKED && !strcmp(c->name, whole.text)) return c;
    return NULL;
}

static void write_residual_row(FILE *page, const checks *results, const char *name) {
    double limit = NAN;
    fputs("<tr><td class=\"prose\">", page);
    html_text(page, name);
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++) {
        const check *c = check_at_degree(results, name, degree);
        if (c) limit = c->limit;
        fprintf(page, "</td><td class=\"number %s\">%s",
                !c                           ? ""
                : c->verdict == VERDICT_PASS ? "pass"
                                             : "fail",
                c ? formatted("%.2g", c->measured).text : "&ndash;");
    }
    fprintf(page, "</td><td class=\"number\">%s</td></tr>\n",
            isnan(limit) ? "&ndash;" : formatted("%.2g", limit).text);
}

static void write_residuals(FILE *page, const driver *about, const checks *results) {
    if (!about->residuals[0]) return;
    fputs("<div class=\"scroll\"><table class=\"residuals\">\n<tr><th>Largest residual at "
          "degree</th>",
          page);
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++)
        fprintf(page, "<th class=\"number\">%d</th>", degree);
    fputs("<th class=\"number\">Limit</th></tr>\n", page);
    for (size_t i = 0; i < MAX_RESIDUALS && about->residuals[i]; i++)
        write_residual_row(page, results, about->residuals[i]);
    fputs("</table></div>\n", page);
}

/* Writes the start of a driver's part: its identity, how well that holds, and why it matters. */
static void write_opening(FILE *page, const driver *about, const checks *results, bool has_heading,
                          oc_error *error) {
    if (has_heading) {
        fprintf(page, "<h2 id=\"%s\">%s: ", about->name, about->name);
        html_text(page, about->summary);
        fputs("</h2>\n", page);
    }
    html_template(page, formatted("%s -->", about->name).text, error);
    write_residuals(page, about, results);
    html_template(page, formatted("%s, explained", about->name).text, error);
}

static void write_chapters(FILE *page, const report *all, const report_part *part,
                           oc_error *error) {
    fputs("<ol>\n", page);
    for (const chapter *c = part->driver->chapters; c->about; c++) {
        fprintf(page, "<li><a href=\"#%s\">%s</a>: ", c->about->name, c->about->name);
        html_text(page, c->about->summary);
        fputs(".</li>\n", page);
    }
    fputs("</ol>\n", page);
    for (const chapter *c = part->driver->chapters; c->about; c++) {
        write_opening(page, c->about, part->results, true, error);
        for (size_t i = 0; i < COUNT_OF(c->report_items); i++)
            html_report_items(page, all->folder, part->subfolder, c->report_items[i],
                              part->results);
    }
    fputs("<h2>Every claim and check</h2>\n", page);
}

static void write_part(FILE *page, const report *all, const report_part *part, oc_error *error) {
    const char *subfolder = part->subfolder;
    write_opening(page, part->driver, part->results, has_own_folder(part), error);
    if (*part->results->remarks.text) {
        fputs("<p class=\"remarks\">", page);
        html_text(page, part->results->remarks.text);
        fputs("</p>\n", page);
    }
    html_table(page, all->folder, path_join(subfolder, "not_checked").text, "Not checked.");
    if (part->driver->chapters) write_chapters(page, all, part, error);
    for (size_t i = 0; i < MAX_ITEM_LISTS; i++)
        html_report_items(page, all->folder, subfolder, part->driver->report_items[i],
                          part->results);
    fprintf(page, "<details%s><summary>Every check</summary>\n",
            checks_count(part->results, VERDICT_FAIL) +
                    checks_count(part->results, VERDICT_KNOWN_FAILURE)
                ? " open"
                : "");
    html_table(
        page, all->folder, path_join(subfolder, "checks").text,
        "A value marked [eps] is an error in units of rounding: machine epsilon times the size of "
        "the terms. A control does something that is known to be wrong, and must come out large.");
    fputs("</details>\n", page);
}

static void write_origin(FILE *page, const report *all) {
    const fixed_string seed = formatted("%ld", all->seed);
    const char *const rows[][2] = {{"version", ORBITCHECK_VERSION},
                                   {"compiler", ORBITCHECK_COMPILER},
                                   {"kernel", all->kernel},
                                   {"seed", all->kernel ? seed.text : NULL},
                                   {"command", all->command}};
    fputs("<h2>This run</h2>\n<dl>\n", page);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (!rows[i][1]) continue;
        fprintf(page, "<dt>%s</dt><dd>", rows[i][0]);
        html_text(page, rows[i][1]);
        fputs("</dd>\n", page);
    }
    fputs("</dl>\n", page);
}

bool report_write_page(const report *all, const char *path, oc_error *error) {
    draft out;
    if (!draft_open(&out, path, error)) return false;
    FILE *page = out.file;
    html_template(page, NULL, error);
    fprintf(page, "<title>%s: %s</title>\n", all->title, report_headline(all));
    html_template(page, "body", error);
    fprintf(page, "<h1>%s</h1>\n<p class=\"verdict %s\">%s: %s</p>\n", all->title, style_of(all),
            report_headline(all), report_tally(all).text);
    if (*report_untested(all).text) write_element(page, "p", report_untested(all).text);
    if (*all->left_out.text) write_element(page, "p", all->left_out.text);
    write_failures(page, all);
    html_template(page, "method", error);
    if (has_own_folder(all->parts)) write_claims(page, all); /* the paper has a list of its own */
    for (size_t i = 0; i < all->count; i++) write_part(page, all, &all->parts[i], error);
    html_template(page, "departures", error);
    write_origin(page, all);
    if (html_template(page, "end", error)) return draft_finish(&out, error);
    draft_discard(&out);
    return false;
}
